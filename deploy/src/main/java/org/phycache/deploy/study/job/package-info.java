/** Does the runs of a study in this JVM, and shares between them what they have in common. */
@NullMarked
package org.phycache.deploy.study.job;

import org.jspecify.annotations.NullMarked;
