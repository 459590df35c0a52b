/** The one place where users' text files are opened and decoded. */
@NullMarked
package org.phycache.deploy.input.text;

import org.jspecify.annotations.NullMarked;
