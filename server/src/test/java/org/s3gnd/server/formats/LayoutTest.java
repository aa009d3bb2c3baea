package org.s3gnd.server.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.server.formats.Loader.assertInvalid;
import static org.s3gnd.server.formats.Loader.options;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these tables, ~ stands for a line's end and ^ for a tab. */
class LayoutTest {
  private static String text(String table) {
    return table.replace('~', '\n').replace('^', '\t');
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "date,writer_a,writer_b,count~2001-02-03,p,q,2~2001-02-04,q,r,3",
        "tie_id,post,pre,weight~1,q,p,2~2,r,q,3",
        "subject^predicate^object^weight~p^eats^q^2~q^eats^r^3",
        "ORIGIN,DEST,created_at,value~p,q,1700000000,2~q,r,1700000900,3",
        "3 2~p q 2~q r 3",
        "3~p q 2~q r 3",
        "p q^2~q r^3",
        "0,1,2~p,q,2~q,r,3",
        ",0,1,2~0,p,q,2~1,q,r,3",
        "\"from\" \"to\" \"weight\"~\"4\" \"p\" \"q\" 2~\"9\" \"q\" \"r\" 3",
        "'from','to','weight'~'p','q',2~'q','r',3",
        "p,q,{'weight': 2, 'by': 'air'}~q,r,{'weight': 3, 'by': 'sea'}",
        "p q 0x1p+1~q r 0x1.8p+1",
        "_id,_labels,_start,_end,weight~p,,,,~q,,,,~,,p,q,2~,,q,r,3",
        "[[\"p\", \"q\", {\"weight\": 2}], [\"q\", \"r\", {\"weight\": 3}]]",
        "{\"p\": {\"q\": 2}, \"q\": {\"r\": 3}}",
        "{\"graph\": {\"nodes\": {\"p\": {}}, \"edges\": [[\"p\", \"q\", 2], [\"q\", \"r\", 3]]}}",
        "{\"from\": {\"0\": \"p\", \"1\": \"q\"}, \"to\": {\"0\": \"q\", \"1\": \"r\"}, \"weight\": {\"0\": 2, \"1\": 3}}",
        "{\"columns\": [\"from\", \"to\", \"weight\"], \"data\": [[\"p\", \"q\", 2], [\"q\", \"r\", 3]]}",
        "{\"elements\": [{\"group\": \"nodes\", \"data\": {\"id\": \"p\"}}, {\"data\": {\"source\": \"p\", \"target\": \"q\", \"weight\": 2}}, {\"data\": {\"source\": \"q\", \"target\": \"r\", \"weight\": 3}}]}",
      })
  void aPathIsReadWithoutAQuestionHoweverItIsLaidOut(String file) {
    assertThat(Loader.of("g", text(file)).graph()).isEqualTo("p[] q[] r[] p-q:2.0 q-r:3.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "#jazz #soul~#soul funk!#jazz-#soul:1.0 #soul-funk:1.0",
        "x|1 y|2~y|2 z|3!x|1-y|2:1.0 y|2-z|3:1.0",
        "Roe,A Poe,B~Poe,B Doe,C!Doe,C-Poe,B:1.0 Poe,B-Roe,A:1.0",
        "from,to~\"the \\\"Ark\\\", inn\",q!q-the \"Ark\", inn:1.0",
        "from^to~\"Help\" (song)^q~q^7\" disc!\"Help\" (song)-q:1.0 7\" disc-q:1.0",
        "siteA siteB~p q~q r![] p-q:1.0 q-r:1.0",
        "%%MatrixMarket matrix coordinate pattern symmetric~4 4 1~2 1!1[] 2[] 3[] 4[] 1-2:1.0",
        "%%MatrixMarket matrix coordinate pattern symmetric~% 3 3 1~2 1!1[] 2[] 3[] 1-2:1.0",
      })
  void noRowIsLostOrInventedAndNoIdIsCut(String file, String ending) {
    assertThat(Loader.of("g", text(file)).graph()).endsWith(ending);
  }

  @Test
  void aLineOfCountsIsOneOnlyIfTheWholeFileBearsItOut() {
    String edges =
        IntStream.range(1, 500).mapToObj(i -> "0 " + i + "\n").collect(Collectors.joining());
    assertThat(Loader.of("g", "500 499\n" + edges).build().edgeCount()).isEqualTo(499);
    assertThat(Loader.of("g", "500 498\n" + edges).graph()).contains("498-500:1.0");
  }

  @Test
  void aCommentAsWideAsATableOfVerticesIsItsHeader() {
    Loader load =
        new Loader().vertices("#accession\tlength\tremark\nP1\t12\tShort.\nP2\t90\tLong.\n");
    assertThat(load.graph()).isEqualTo("P1[] P2[]");
    assertThat(load.propertiesOf("P2")).isEqualTo(Map.of("length", 90.0, "remark", "Long."));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "a,\"[p,q]\"~b,[q]~c,[]",
        "a,[p;q]~b,[q]~c,",
        "a,\"{p,\"\"q\"\",NULL}\"~b,{q}~c,{}",
        "a,\"c(\"\"p\"\", \"\"q\"\", NA)\"~b,q~c,character(0)",
        "a,\"array(['p', 'q'], dtype=object)\"~b,q~c,nan",
        "a,\"[{'id': 4, 'name': 'p'}, {'id': 5, 'name': 'q'}]\"~b,\"{'q': 0.5}\"~c,\\N",
        "a,\"p~q\"~b,q~c,#N/A",
      })
  void keywordsAreReadAsEachProgramListsThem(String rows) {
    assertThat(new Loader().vertices(text("id,tags~" + rows)).graph())
        .isEqualTo("a[p, q] b[q] c[]");
  }

  @Test
  void whatOnlyLooksLikeAListOrAMissingValueIsKept() {
    assertThat(new Loader().vertices("id,tags\na,[draft]\nb,final\n").graph())
        .isEqualTo("a[[draft]] b[final]");
    assertThat(new Loader().vertices("id,tags\na,NA\nb,EU\n").graph()).isEqualTo("a[NA] b[EU]");
    assertThat(new Loader(options().setKeywordSeparator("")).vertices("id,tags\na,null\n").graph())
        .isEqualTo("a[null]");
  }

  @Test
  void aTrueFlagGivesItsColumnsNameUnlessItAloneWasAskedFor() {
    String table = "id,wild,tall\na,yes,TRUE\nb,no,TRUE\nc,yes,FALSE\nd,no,FALSE\n";
    assertThat(new Loader().vertices(table).graph()).isEqualTo("a[tall, wild] b[tall] c[wild] d[]");
    assertThat(new Loader(options().addKeywordColumns("wild")).vertices(table).graph())
        .startsWith("a[yes] b[no]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "g!p q r s~q r~r s~s!adjacency list",
        "g!p: q r~q: r!adjacency list",
        "g!p^q;r~q^r~r^p!adjacency list",
        "g!7 1~8 {}~8 0!adjacency list",
        "g.jsonl!{\"id\": \"p\", \"knows\": [\"q\"]}~{\"id\": \"q\"}!adjacency list",
        "g!p,q,r,s~0,1,0,0~1,0,1,0~0,1,0,1~0,0,1,0!adjacency matrix",
        "g!0 1 0~1 0 1~0 1 0!adjacency matrix",
        "g!c roads~p sp 2 1~a 1 2 9!DIMACS",
        "g!# fir~yew 2~oak 1~# yew~oak 4!LGL",
        "g.txt!# 0~1~2~# 1~2!LGL",
        "g!# fir~yew 0.5~# oak~yew 1.5!LGL",
        "g!1 fir~2 yew~#~2 1!TGF",
        "g!/* ties */~strict graph{p--q}!DOT",
        "g!dl n=2~data:~1 2!UCINET",
        "g!<urn:p> <urn:r> <urn:q> .~!RDF",
        "g!<?xml version='1.0'?><graph label='x'/>!XGMML",
        "g.metis!2 1~2~1!METIS",
        "g!SQLite format 3!SQLite",
        "g!Scots pine yew {}!holds a space",
      })
  void otherFormatsAreRefusedByName(String name, String file, String cause) {
    assertInvalid(() -> Loader.of(name, text(file)), cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"# train~1 2~2 3~# test~3 4", "# 1~1 2~1 3~# 2~2 3", "# 3~1 2~3 4~4 5"})
  void commentsOfOneWordDoNotMakeAnEdgeListLgl(String file) {
    assertThat(Loader.of("g", text(file)).build().edgeCount()).isEqualTo(3);
  }
}
