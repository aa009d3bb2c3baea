package org.s3gnd.server.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.server.formats.Loader.options;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.FailureDetails;
import org.s3gnd.core.Reason;
import org.s3gnd.v1.ReadOptions;
import org.s3gnd.v1.ReadingChoice;
import org.s3gnd.v1.ReadingQuestion;

/**
 * Follows the advice of each refusal. In the files, ~ ends a line, and @ begins the edges' table.
 */
class AdviceTest {
  private static final Pattern FLAG =
      Pattern.compile("--(no-)?([a-z-]+)(?: '([^']*)'| ([^\\s-]\\S*))?");

  private static Loader load(String files, ReadOptions.Builder options) {
    String[] parts = files.replace('~', '\n').split("@", -1);
    Loader load = new Loader(options);
    return parts.length == 1 ? load.file("g", parts[0]) : load.vertices(parts[0]).edges(parts[1]);
  }

  private static @Nullable EngineException refusal(String files, ReadOptions.Builder options) {
    try {
      load(files, options).build();
      return null;
    } catch (EngineException e) {
      return e;
    }
  }

  private static ReadingQuestion questionOf(EngineException refusal) {
    assertThat(refusal.reason()).as(refusal.getMessage()).isEqualTo(Reason.AMBIGUOUS_FILE);
    return (ReadingQuestion) ((FailureDetails) refusal.getCause()).attachments().get(0);
  }

  /** The options that a person gets by typing these flags. */
  private static ReadOptions.Builder typed(String flags) {
    ReadOptions.Builder options = options();
    for (Matcher flag = FLAG.matcher(flags); flag.find(); ) {
      var field = ReadOptions.getDescriptor().findFieldByName(flag.group(2).replace('-', '_'));
      String value = flag.group(3) != null ? flag.group(3) : flag.group(4);
      options.setField(field, value == null ? (Object) (flag.group(1) == null) : value);
    }
    return options;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "1,50,60~2,60,70~3,50,70!--source-column 2 --target-column 3!--weight-column ''!50-60:1.0 50-70:1.0 60-70:1.0",
        "1999 p q~2003 q r!--source-column 2 --target-column 3!--weight-column ''!p-q:1.0 q-r:1.0",
        "0.5 p q~0.25 q r!--source-column 2 --target-column 3!!p-q:0.5 q-r:0.25",
        "p eats q~q eats r!--source-column 1 --target-column 3!!p-q:1.0 q-r:1.0",
        "#Row,Key 1,Key 2,Tag A,Tag B~9,4,5,p,q!--source-column 'Tag A' --target-column 'Tag B'!--weight-column ''!p-q:1.0",
        "p q 1500000000~q r 1500000007!--weight-column ''!!p-q:1.0 q-r:1.0",
        "p q 20010203 4~q r 20010204 5!--weight-column 4!!p-q:4.0 q-r:5.0",
        "p q air~r s sea!--type-column 3!!p-q/air:1.0 r-s/sea:1.0",
        "from,to,share~p,q,25%!--weight-column share!!p-q:0.25",
        "from,to,length~p,q,4 m!--weight-column ''!!p-q:1.0",
        "from;to;weight~p;q;1,500!--decimal-mark ','!!p-q:1.5",
        "from,to,w,W,weight,Weight~p,q,1,2,3,4!--weight-column 6!!p-q:4.0",
        "p,q~r,s!--no-header!!p-q:1.0 r-s:1.0",
        "p|1 q|2~r|3 s|4!--separator ' '!!p|1-q|2:1.0 r|3-s|4:1.0",
        "id,tags~p,\"a,b\"~q,\"a,c\"~r,a;b@from,to~p,q!--keyword-separator ';'!!q[a,c] r[a, b] p-q:1.0",
        "id,tags~p,a@from,to~x,y!--id-column id!!p[a] x[] y[] x-y:1.0",
        "id,tags~p,a@x,y~z,w!--no-header!--id-column id!p[a] w[] x[] y[] z[] w-z:1.0 x-y:1.0",
        "name,tags~p,a~q,b~r,c@from,to~1,2!--id-column row:1!!p-q:1.0",
        "id,first,last~1,p,q~2,q,p@from,to~p,q!--id-column last!!p-q:1.0",
      })
  void aQuestionOffersTheRightReadingAndEveryChoiceLeadsOn(
      String files, String answer, @Nullable String secondAnswer, String ending) {
    ReadOptions.Builder options = options();
    for (String flags : secondAnswer == null ? List.of(answer) : List.of(answer, secondAnswer)) {
      EngineException refusal = refusal(files, options);
      assertThat(refusal)
          .as("a question that %s answers", flags)
          .hasMessageContaining(flags + " (");
      ReadingQuestion question = questionOf(refusal);
      assertThat(question.getChoicesList())
          .extracting(ReadingChoice::getReadOptions)
          .contains(typed(flags).build());
      for (ReadingChoice choice : question.getChoicesList()) {
        EngineException next = refusal(files, options.clone().mergeFrom(choice.getReadOptions()));
        assertThat(next == null ? "" : next.getMessage())
            .as(choice.getLabel())
            .doesNotContain(question.getQuestion());
      }
      options.mergeFrom(typed(flags).build());
    }
    assertThat(load(files, options).graph()).endsWith(ending);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "p,q,3~q,r,-3!--weight-column ''!p-q:1.0 q-r:1.0",
        "from,to,weight~p,q,NA!--weight-column ''!p-q:1.0",
        "from,to~\"p\" 2,q!--quoting none!\"p\" 2-q:1.0",
        "\"p q~q r!--quoting none!\"p-q:1.0 q-r:1.0",
        "0 1 0~1 0 1~0 1 0!--source-column!0-1:1.0",
      })
  void anErrorNamesAFlagThatLoadsTheFile(String file, String advice, String ending) {
    assertThat(refusal(file, options())).hasMessageContaining(advice);
    String flags =
        advice.equals("--source-column") ? "--source-column 1 --target-column 2" : advice;
    assertThat(load(file, typed(flags)).graph()).endsWith(ending);
  }

  @Test
  void aLikelyWeightThatIsNotReadIsWarnedOf() {
    assertThat(new Loader().edges("from,to,strength\np,q,high\n").warnings())
        .contains("edges.csv", "'strength'");
  }

  @Test
  void aChoiceQuotesItsValueForAShell() {
    assertThat(Choice.of("", o -> o.setIdColumn("it's $(x)")).flags())
        .isEqualTo("--id-column 'it'\\''s $(x)'");
  }
}
