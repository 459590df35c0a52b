/** Turns real clients' wishes for files into users' requests, and deliveries back into bytes. */
@NullMarked
package org.phycache.deploy.live.gateway;

import org.jspecify.annotations.NullMarked;
