/** The pages and tables that are made from a study's runs. */
@NullMarked
package org.phycache.deploy.study.report;

import org.jspecify.annotations.NullMarked;
