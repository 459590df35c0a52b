package org.phycache.server.precoder;

import org.ejml.data.ZMatrixRMaj;
import org.phycache.plugin.radio.Channel;
import org.phycache.plugin.radio.Precoder;

/** A precoder that can show its beams. */
interface Beamformer extends Precoder {
  /** The precoding matrix V that gives its rates. Each user has a stream per antenna. */
  ZMatrixRMaj beams(Channel channel, double[] weights);
}
