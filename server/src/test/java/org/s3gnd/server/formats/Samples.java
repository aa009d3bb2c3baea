package org.s3gnd.server.formats;

import java.util.Map;
import java.util.TreeMap;
import org.s3gnd.v1.FileFormat;

/** One graph in each format that holds a whole graph in one file. */
final class Samples {
  static final String GRAPH = "Zoë[java, sql] bo[design] cy[] Zoë-bo:2.5 bo-cy:1.0";

  static final Map<FileFormat, String> WHOLE =
      new TreeMap<>(
          Map.of(
              FileFormat.FILE_FORMAT_GML,
              """
              graph [
                node [ id 0 label "Zoë" keywords "java,sql" graphics [ x 1.0 ] ]
                node [ id 1 label "bo" keywords "design" ]
                node [ id 2 label "cy" ]
                edge [ source 0 target 1 weight 2.5 ]
                edge [ source 1 target 2 weight 1 ]
              ]
              """,
              FileFormat.FILE_FORMAT_GRAPHML,
              """
              <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
                <key id="k" for="node" attr.name="keywords"/>
                <key id="w" for="edge" attr.name="weight"><default>1</default></key>
                <graph edgedefault="undirected">
                  <node id="Zoë"><data key="k">java;sql</data></node>
                  <node id="bo"><data key="k">design</data></node>
                  <node id="cy"/>
                  <edge source="Zoë" target="bo"><data key="w">2.5</data></edge>
                  <edge source="bo" target="cy"/>
                </graph>
              </graphml>
              """,
              FileFormat.FILE_FORMAT_JSONL,
              """
              {"source": "bo", "target": "cy"}
              {"id": "Zoë", "keywords": ["java", "sql"]}
              {"id": "bo", "keywords": "design"}
              {"source": "Zoë", "target": "bo", "weight": 2.5}
              """,
              FileFormat.FILE_FORMAT_NODE_LINK,
              """
              {"directed": false, "multigraph": false, "graph": {"nodes": 3},
               "nodes": [{"keywords": ["java", "sql"], "id": "Zoë"},
                         {"keywords": ["design"], "id": "bo"}, {"id": "cy"}],
               "links": [{"weight": 2.5, "source": "Zoë", "target": "bo"},
                         {"source": "bo", "target": "cy"}]}
              """));

  static final String VERTICES = "id,keywords\nZoë,java;sql\nbo,design\ncy,\n";
  static final String EDGES = "source,target,weight\nZoë,bo,2.5\nbo,cy,1\n";

  private Samples() {}
}
