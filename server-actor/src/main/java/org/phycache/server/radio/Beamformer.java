package org.phycache.server.radio;

import org.ejml.data.ZMatrixRMaj;

/** A precoder that can show its beams. */
interface Beamformer extends Precoder {
  /** The precoding matrix V that gives its rates. Each user has a stream per antenna. */
  ZMatrixRMaj beams(Channel channel, double[] weights);
}
