package org.phycache.user.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.phycache.user.trace.Traces.AUTO;
import static org.phycache.user.trace.Traces.assertRefused;
import static org.phycache.user.trace.Traces.requests;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompressionTest {
  static byte[] pack(String compression, byte[]... parts) throws IOException {
    var packed = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      try (OutputStream out =
          compression.equals("gzip")
              ? new GZIPOutputStream(packed)
              : new ZstdOutputStream(packed)) {
        out.write(part);
      }
    }
    return packed.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "zstd"})
  void packedFileReadsLikeThePlainOneAndIsRefusedIfCutShort(String compression) throws IOException {
    for (byte[] plain :
        new byte[][] {FormatsTest.SQUID.getBytes(UTF_8), FormatsTest.oracleGeneral()}) {
      byte[] packed = pack(compression, plain);
      assertThat(requests(AUTO.read(packed))).isEqualTo(requests(AUTO.read(plain)));
      assertThat(AUTO.read(pack(compression, plain, plain)).requests()).isEqualTo(6);
      assertRefused(
          () -> AUTO.read(Arrays.copyOf(packed, packed.length - 3)),
          compression + " data is damaged");
    }
  }

  @Test
  void zstdFrameMayDeclareALongWindow() throws IOException {
    byte[] packed = pack("zstd", "a\na\n".getBytes(UTF_8));
    // The window descriptor holds log2(size) - 10 in its top five bits.
    packed[5] = (byte) ((30 - 10) << 3);
    assertThat(AUTO.read(packed).requests()).isEqualTo(2);
  }
}
