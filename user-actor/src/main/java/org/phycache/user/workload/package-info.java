/** What users ask for, and when. */
@NullMarked
package org.phycache.user.workload;

import org.jspecify.annotations.NullMarked;
