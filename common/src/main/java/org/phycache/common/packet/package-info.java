/** What travels through the emulated network. Every packet carries its slot. */
@NullMarked
package org.phycache.common.packet;

import org.jspecify.annotations.NullMarked;
