/** What users would hear, without any traffic. */
@NullMarked
package org.phycache.deploy.study.coverage;

import org.jspecify.annotations.NullMarked;
