/** What makes a user's requests, and may react to how they fare. */
@NullMarked
package org.phycache.user.client;

import org.jspecify.annotations.NullMarked;
