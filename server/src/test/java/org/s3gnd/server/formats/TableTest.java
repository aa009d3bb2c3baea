package org.s3gnd.server.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.server.formats.Loader.assertAmbiguous;
import static org.s3gnd.server.formats.Loader.assertInvalid;
import static org.s3gnd.server.formats.Loader.options;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.v1.FileFormat;
import org.s3gnd.v1.FileReport;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.ReadOptions;

class TableTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        Samples.VERTICES,
        "\ufeffID , Keywords \r\n Zoë , java; sql \r\n\r\nbo,design\r\n   \r\ncy,\r\n,\r\n",
        "id,keywords\rZoë,java;sql\rbo,design\rcy,",
        "id,keywords\nZoe\u0308,java|sql\nbo,design\ncy,\n",
        "keywords;id\n\"java;sql\";Zoë\ndesign;bo\n;cy\n",
        "sep=;\nid;keywords\nZoë;java,sql\nbo;design\ncy;\n",
        "id\tkeywords\nZoë\tjava, sql\nbo\tdesign\ncy\n",
        "id, keywords\nZoë, \"java,sql\"\nbo, \"design\"\ncy, \"\"\n",
        "Our team\n\nid,keywords,\nZoë,java;sql,\nbo,design,\ncy,,\n",
        "```tsv\nid\tkeywords\nZoë\tjava;sql\nbo\tdesign\ncy\n```\n",
        "Our team,\nperson,skills\nZoë,java;sql\nbo,design\ncy,\n",
        "# made by hand\nid,keywords\nZoë,java;sql\n# a remark\nbo,design\ncy,\n",
        ",id,keywords\n0,Zoë,\"['java', 'sql']\"\n1,bo,['design']\n2,cy,[]\n",
        "Unnamed: 0,name,tags\n0,Zoë,\"{'java', 'sql'}\"\n1,bo,\"('design',)\"\n2,cy,set()\n",
        ",keywords\nZoë,['java' 'sql']\nbo,design\ncy,\n",
        "personId:ID(Person),skills:string[],age:int\nZoë,java;sql,3\nbo,design,4\ncy,,5\n",
        "id,:ID,:LABEL\n7,Zoë,java;sql\n8,bo,design\n9,cy,\n",
        "~id,~label\nZoë,java;sql\nbo,design\ncy,\n",
        "Zoë,java;sql\nbo,design\ncy,\n",
      })
  void aVertexTableReadsTheSameHoweverItWasSaved(String vertices) {
    assertThat(new Loader().vertices(vertices).edges(Samples.EDGES).graph())
        .isEqualTo(Samples.GRAPH);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Source,Target,Type,Id,Label,Weight\nZoë,bo,Undirected,0,,2.5\nbo,cy,Undirected,1,,1.0\n",
        "SOURCE;TARGET;WEIGHT\r\nZoë;bo;2,5\r\nbo;cy;1\r\n",
        "Ties\nExported,today\n\nfrom,to,value\nZoë,bo,25e-1\nbo,cy,\n",
        "Ends,,Numbers\nsource,target,weight\nZoë,bo,2.5\nbo,cy,1\n",
        ":START_ID,:END_ID,weight:float,:TYPE\nZoë,bo,2.5,KNOWS\nbo,cy,1,KNOWS\n",
        "~id,~from,~to,weight:Double\n1,Zoë,bo,2.5\n2,bo,cy,1\n",
        ",source,target,weight\n0,Zoë,bo,2.5\n1,bo,cy,1.0\n",
        "weight|target|source\n2.5|bo|Zoë\n1|cy|bo\n",
        "who,whom,weight\nZoë,bo,2.5\nbo,cy,1\n",
        "# source, target, weight\nZoë,bo,2.5\nbo,cy,1\n",
        "source,target,weight\nZoë,bo,2.5\nbo,Zoë,2.5\nbo,cy,1\ncy,bo,1\ncy,cy,9\n",
        "Zoë,bo,2.5\nbo,cy,1\n",
        "Zoë;bo;2,5\nbo;cy;1,0\n",
        "# Nodes: 3, edges: 2\nZoë\tbo\t2.5\n# a remark\nbo\tcy\t1\n",
        "% ties\nZoë  bo 2.5 # strong\n\n  bo\tcy\n",
        "Zoë bo 2,5\nbo cy 1,0\n",
        "Zoë bo {'weight': 2.5, 'since': 'May, 2020'}\nbo cy {}\n",
        "\"Zoë\" \"bo\" 2.5 1700000000\n\"bo\" \"cy\" 1 1700000001\n",
      })
  void anEdgeTableReadsTheSameHoweverItWasSaved(String edges) {
    assertThat(new Loader().vertices(Samples.VERTICES).file("-", edges).graph())
        .isEqualTo(Samples.GRAPH);
  }

  @Test
  void theReportSaysWhatWasTakenAndWhatWasLeft() {
    Loader load = Loader.of("e.csv", "From;To;Type;Weight;Note\na;b;Directed;0,5;hi\n");
    assertThat(load.report().getReadOptions())
        .isEqualTo(
            options()
                .setFormat(FileFormat.FILE_FORMAT_CSV)
                .setEncoding("UTF-8")
                .setSeparator(";")
                .setSourceColumn("From")
                .setTargetColumn("To")
                .setWeightColumn("Weight")
                .setHeader(true)
                .setDecimalMark(",")
                .build());
    assertThat(load.report().getDirectionIgnored()).isTrue();
    assertThat(load.report().getUnusedColumnsList()).containsExactly("Type", "Note");
  }

  @Test
  void withoutAKeywordColumnTheCategoriesAreTakenAndReported() {
    Loader load =
        new Loader()
            .vertices(
                """
                id\ttype\tLabel\tage\tside\tcolor\tsource
                a\tper\tAl\t1\tgood\tred\tbook
                b\tper\tBo\t1\tbad\tred\tbook
                c\tpla\tCy\t1\tgood\tblue\tbook
                d\tper\tDi\t2\tgood\tblue\tbook
                """);
    assertThat(load.graph()).isEqualTo("a[good, per] b[bad, per] c[good, pla] d[good, per]");
    assertThat(load.notes()).contains("'type', 'side'", "--keyword-column");
    assertThat(load.report().getPropertyColumnsList())
        .containsExactly("Label", "age", "color", "source");
  }

  @Test
  void optionsNameColumnsByNameOrPosition() {
    ReadOptions.Builder options =
        options()
            .setIdColumn("Login")
            .addKeywordColumns("can do")
            .addKeywordColumns("3")
            .setKeywordSeparator("/")
            .setSourceColumn("p")
            .setTargetColumn("q")
            .setWeightColumn("calls");
    Loader load =
        new Loader(options)
            .vertices("login,Can Do,city\na,x/y,\"Rome, NY\"\n")
            .edges("calls,mails,q,p\n4,5,a,b\n");
    assertThat(load.graph()).isEqualTo("a[Rome, NY, x, y] b[] a-b:4.0");
    assertInvalid(
        () -> new Loader(options().setWeightColumn("w8")).edges(Samples.EDGES),
        "--weight-column",
        "'w8'",
        "'source', 'target', 'weight'");
  }

  @Test
  void emptyOptionsKeepCellsWholeAndMakeEveryWeightOne() {
    Loader load =
        new Loader(options().setKeywordSeparator("").setWeightColumn(""))
            .vertices("id,keywords\na,x;y\n")
            .edges("source,target,weight\na,b,oops\n");
    assertThat(load.graph()).isEqualTo("a[x;y] b[] a-b:1.0");
  }

  @Test
  void edgesFindVerticesByTheirIdColumnWhenAnotherNamesThem() {
    Loader load =
        new Loader(options().setIdColumn("Label"))
            .vertices("Id,Label\n1,Al\n2,Bo\n")
            .edges("Source,Target\n1,2\n");
    assertThat(load.graph()).isEqualTo("Al[] Bo[] Al-Bo:1.0");
  }

  @Test
  void idsThatPandasTurnedIntoFloatsAreWholeNumbersButVersionsAreNot() {
    assertThat(
            new Loader()
                .vertices("id,keywords\n1,x\n2,y\n")
                .edges("source,target\n1,2.0\n")
                .graph())
        .isEqualTo("1[x] 2[y] 1-2:1.0");
    assertThat(
            new Loader().vertices("id\n1.0\n1.5\n2.0\n").edges("source,target\n1.0,2.0\n").graph())
        .isEqualTo("1.0[] 1.5[] 2.0[] 1.0-2.0:1.0");
  }

  @Test
  void numbersAreNamesAndAHashMayBeInsideOne() {
    assertThat(Loader.of("e.txt", "# ties\n10 007\nc# #net 2\n").graph())
        .isEqualTo("#net[] 007[] 10[] c#[] #net-c#:2.0 007-10:1.0");
    assertThat(Loader.of("e.csv", "source,target\n#a,#b\n").graph())
        .isEqualTo("#a[] #b[] #a-#b:1.0");
    assertThat(Loader.of("e.csv", "#a,#b,1\nc,#a,2\n").graph()).endsWith("#a-#b:1.0 #a-c:2.0");
    assertThat(Loader.of("e.tsv", "#u\tv\n1\t2\n").graph()).isEqualTo("1[] 2[] 1-2:1.0");
    assertThat(Loader.of("e.txt", "a b\n#tag b\n").notes()).contains("Line 2", "comment");
  }

  @Test
  void spacedFilesMayHaveAHeaderOrAnyNumberOfKeywords() {
    Loader load =
        new Loader()
            .file(
                "v.txt",
                FileRole.FILE_ROLE_VERTICES,
                "Zoë java sql\nbo design\ncy\n".getBytes(UTF_8))
            .file("e.txt", "source target weight\nZoë bo 2.5\nbo cy 1\n");
    assertThat(load.graph()).isEqualTo(Samples.GRAPH);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "c|1 cell",
        "c,d|2 cells",
        "c,d,1,2|4 cells",
        ",d,1|nothing in column 'source'",
        "c,d,heavy|'heavy' is not a finite number",
        "c,d,NaN|'NaN' is not a finite number",
        "c,d,1f|'1f' is not a finite number",
        "c,d,1e999|'1e999' is not a finite number",
        "c,d,-1|'-1' is negative",
        "\"c,d,1|never closes",
        "c,d,\"1|never closes",
        "\"c\"x,d,1|closing quote",
      })
  void aBrokenRowIsRefusedWithItsFileAndLine(String row, String cause) {
    assertInvalid(
        () -> new Loader().edges("source,target,weight\na,b,1\n\n" + row + "\ne,f,1\n"),
        "edges.csv, line 4: ",
        cause);
  }

  @Test
  void theHeaderOfAJoinedFileIsReported() {
    assertThat(new Loader().edges("source,target\na,b\n".repeat(2)).notes())
        .contains("repeats the header");
  }

  @Test
  void aMatrixMarketFileIsAnEdgeListOnlyIfItIsSquare() {
    String banner = "%%MatrixMarket matrix coordinate real general\n% a remark\n";

    assertThat(Loader.of("m.mtx", banner + "3 3 1\n2 1 0.5\n").graph())
        .isEqualTo("1[] 2[] 3[] 1-2:0.5");
    assertInvalid(() -> Loader.of("m.mtx", banner + "3 4 1\n2 1 0.5\n"), "not square");
  }

  @Test
  void rowsOfDifferingWidthsAreNotTakenForEdges() {
    assertInvalid(
        () -> Loader.of("g.txt", "0 1 2 3\n0 4 5 6\n1 2 3\n"), "line 3", "each line is one edge");
    assertInvalid(() -> Loader.of("e.txt", "a b 1\nArea 51 b 2\n"), "line 2", "quotes");
    assertInvalid(() -> Loader.of("e.csv", "a,b,1\nb,c,1,5\n"), "line 2", "4 cells");
  }

  @Test
  void aBrokenRowFarDownIsRefusedWithItsLine() {
    String rows = "source,target,weight\n" + "a,b,1\n".repeat(30_000);
    assertInvalid(() -> new Loader().edges(rows + "a,b,-2\n"), "line 30002: ");
    assertInvalid(
        () -> new Loader().edges(rows + "\"a,b,2\nc,d,1"), "line 30002: ", "never closes");
  }

  @Test
  void aFileWithTwoReadingsIsRefusedWithTheOptionThatSettlesIt() {
    assertAmbiguous(() -> new Loader().edges("al,bo\ncy,di\n"), "--header", "--no-header");
    assertAmbiguous(() -> new Loader().edges("al,bo\nfrom,to\n"), "line 2", "--no-header");
    assertAmbiguous(() -> new Loader().vertices("1,x;y\n2,x;z\n"), "--separator");
    assertAmbiguous(
        () -> new Loader().edges("source,target,km\na,b,3\n"), "'km'", "--weight-column");
    assertAmbiguous(() -> new Loader().edges("from,to,weight,Weight\na,b,3,4\n"), "3 and 4");
    assertAmbiguous(() -> new Loader().edges("source,weight,kind\na,3,x\n"), "--target-column");
    assertAmbiguous(() -> Loader.of("e.txt", "a binds b\n"), "--target-column 3");
    assertAmbiguous(
        () -> new Loader().vertices("id,keywords\na,\"x,y\"\nb,\"x,z\"\nc,x;y\n"),
        "line 4",
        "--keyword-separator");

    assertThat(new Loader(options().setHeader(true)).edges("al,bo\ncy,di\n").graph())
        .isEqualTo("cy[] di[] cy-di:1.0");
    assertThat(new Loader(options().setHeader(false)).edges("from,to\n").graph())
        .isEqualTo("from[] to[] from-to:1.0");
    assertThat(new Loader(options().setSeparator(",")).vertices("1,x;y\n2,x;z\n").graph())
        .isEqualTo("1[x, y] 2[x, z]");
    assertThat(new Loader(options().setTargetColumn("3")).file("e.sif", "a binds b\n").graph())
        .isEqualTo("a[] b[] a-b:1.0");
  }

  @Test
  void jaccardWeightsLeaveStatedOnesUnread() throws IOException {
    GraphBuilder builder =
        new GraphBuilder(new BuildOptions(org.s3gnd.core.graph.MergeRule.MAX, false, true));
    GraphFiles files = new GraphFiles(builder, options().build(), ReadLimits.defaults());
    byte[] file = "source,target,km,weight\na,b,3,-1\n".getBytes(UTF_8);
    files.read("e", FileRole.FILE_ROLE_EDGES, new ByteArrayInputStream(file));
    FileReport report = files.finish().get(0);
    assertThat(report.getUnusedColumnsList()).containsExactly("km", "weight");
  }

  @Test
  void tablesOfTheWrongKindAreNamedForWhatTheyAre() {
    assertInvalid(() -> new Loader().vertices(Samples.EDGES), "table of edges");
    assertInvalid(() -> new Loader().edges(Samples.VERTICES), "table of vertices");
    assertInvalid(() -> new Loader().edges(";a;b\na;0;1\nb;1;0\n"), "adjacency matrix");
    assertInvalid(() -> Loader.of("m.txt", "0 1 1 0\n".repeat(4)), "adjacency matrix");
    assertThat(Loader.of("v.csv", Samples.VERTICES).notes()).contains("no edges");
    assertThat(new Loader().vertices("id,keywords\na,x\nTotal,\n").notes()).contains("'Total'");
  }
}
