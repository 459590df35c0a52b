package org.phycache.server.precoder;

/** The rate of a link without interference. */
public final class Shannon {
  private static final double LN_2 = StrictMath.log(2);

  private Shannon() {}

  static double snr(double bitsPerHz) {
    return StrictMath.expm1(bitsPerHz * LN_2);
  }

  public static double bitsPerHz(double snr) {
    return StrictMath.log(1 + snr) / LN_2;
  }
}
