/** Charts as immutable descriptions, and their drawing with JFreeChart. */
@NullMarked
package org.epifront.report.internal.chart;

import org.jspecify.annotations.NullMarked;
