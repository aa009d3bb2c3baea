package org.s3gnd.server.formats;

import java.util.List;
import java.util.Map;
import org.s3gnd.core.EngineException;

/**
 * Takes the vertices and edges that {@link GraphFiles} has understood. A sink may refuse one with
 * an {@link EngineException} for INVALID_GRAPH_DATA, to which the reader adds the file and line.
 */
public interface RecordSink {
  /**
   * Takes a vertex. An id may come again, and keywords may be blank or repeated.
   *
   * @param properties each a finite {@link Double} or a {@link String}
   */
  void vertex(String id, List<String> keywords, Map<String, Object> properties);

  /**
   * Takes an edge, whose ends need not have come as vertices.
   *
   * @param type empty for an edge without one
   */
  void edge(String source, String target, double weight, String type);
}
