/** From the virtual plane to real packets: which mode each IP gets, and when. */
@NullMarked
package org.phycache.server.mapping;

import org.jspecify.annotations.NullMarked;
