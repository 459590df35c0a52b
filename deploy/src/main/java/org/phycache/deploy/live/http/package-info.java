/** The HTTP face: files, the live page and its controls. */
@NullMarked
package org.phycache.deploy.live.http;

import org.jspecify.annotations.NullMarked;
