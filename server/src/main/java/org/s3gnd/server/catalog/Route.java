package org.s3gnd.server.catalog;

import java.util.List;
import org.s3gnd.core.search.Searcher;
import org.s3gnd.v1.SearchPath;

/**
 * An open way to search one version.
 *
 * @param warnings why posting lists stand in for an index that exists
 */
public record Route(Searcher searcher, SearchPath path, List<String> warnings) {}
