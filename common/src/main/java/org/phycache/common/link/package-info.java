/** The backhaul link: an actor whose mailbox holds the queues and limits the rate. */
@NullMarked
package org.phycache.common.link;

import org.jspecify.annotations.NullMarked;
