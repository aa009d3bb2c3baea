/** {@code bench/run live}: updates beside SQLite, searches and watches of a changing graph. */
package org.s3gnd.bench.live;
