/** The paper's simulation section: its figures as sweeps, and its claims as tests. */
@NullMarked
package org.phycache.deploy.study.paper;

import org.jspecify.annotations.NullMarked;
