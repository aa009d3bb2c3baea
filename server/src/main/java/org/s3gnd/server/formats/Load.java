package org.s3gnd.server.formats;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.s3gnd.v1.LoadOptions;

/** What the files of one load share: the sink, and how their cells name vertices. */
final class Load {
  private static final Pattern WHOLE_NUMBER = Pattern.compile("-?\\d+(\\.0)?");

  final RecordSink sink;
  final LoadOptions options;

  /** For vertex tables and the edge tables after them. */
  final VertexNames names = new VertexNames();

  private boolean idsJudged;
  private boolean idsAreWholeNumbers;

  Load(RecordSink sink, LoadOptions options) {
    this.sink = sink;
    this.options = options;
  }

  /**
   * pandas writes the id 1 as 1.0 in a column that has a gap. The first ids of a load decide, for
   * all its tables, whether ids are whole numbers, so that "1.0" means one vertex throughout.
   */
  void judgeIds(Columns columns, Stream<String> ids) {
    if (!idsJudged) {
      idsJudged = true;
      idsAreWholeNumbers =
          columns.isTable() && ids.allMatch(id -> WHOLE_NUMBER.matcher(id).matches());
    }
  }

  /** The id that a table's cell stands for. */
  String idInTable(Reading reading, String cell) {
    if (idsAreWholeNumbers && cell.endsWith(".0") && WHOLE_NUMBER.matcher(cell).matches()) {
      reading.note("Ids such as 1.0 were read as whole numbers, such as 1.");
      return cell.substring(0, cell.length() - 2);
    }
    return TextMark.remove(cell);
  }
}
