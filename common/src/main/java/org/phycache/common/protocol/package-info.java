/**
 * The actors' messages. Each carries one step's packets for one receiver, and so also says that its
 * sender has nothing more for that step.
 */
@NullMarked
package org.phycache.common.protocol;

import org.jspecify.annotations.NullMarked;
