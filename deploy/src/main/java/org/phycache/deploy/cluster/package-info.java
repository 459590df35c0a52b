/** Forms and joins Akka clusters, secures them, and replays a run that loses a JVM. */
@NullMarked
package org.phycache.deploy.cluster;

import org.jspecify.annotations.NullMarked;
