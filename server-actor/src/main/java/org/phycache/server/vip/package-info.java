/** The virtual plane: counts of Virtual Interest Packets (VIPs), and Algorithm 2. */
@NullMarked
package org.phycache.server.vip;

import org.jspecify.annotations.NullMarked;
