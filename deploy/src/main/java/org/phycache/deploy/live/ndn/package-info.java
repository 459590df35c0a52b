/** The NDN face, in packet format 0.3 over TCP. */
@NullMarked
package org.phycache.deploy.live.ndn;

import org.jspecify.annotations.NullMarked;
