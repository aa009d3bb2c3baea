package org.s3gnd.server.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.s3gnd.core.Heap;

/** Rows kept for later, packed: the size of their text, and 4 bytes a cell. */
final class HeldRows {
  private static final int BLOCK_SIZE = 1 << 20;
  private static final int KIND_BITS = 2;
  private static final int LIST = 3;
  private static final Row.Kind[] KINDS = Row.Kind.values();

  /**
   * Each row is its line in two halves, its width, and for each cell a length and a kind. A list is
   * followed by the number of its items, and their lengths.
   */
  private record Block(StringBuilder text, IntArrayList shape) {}

  private final List<Block> blocks = new ArrayList<>();

  void add(Row row, List<Column> columns) {
    Block block = openBlock();
    block.shape.add((int) (row.line() >>> 32));
    block.shape.add((int) row.line());
    block.shape.add(columns.size());
    for (Column column : columns) {
      String text = row.text(column);
      List<String> items = row.items(column);
      block.text.append(text);
      block.shape.add(text.length() << KIND_BITS | (items == null ? code(row.kind(column)) : LIST));
      if (items != null) {
        block.shape.add(items.size());
        for (String item : items) {
          block.text.append(item);
          block.shape.add(item.length());
        }
      }
    }
  }

  private static int code(Row.Kind kind) {
    return switch (kind) {
      case UNSTATED -> 0;
      case TEXT -> 1;
      case NUMBER -> 2;
    };
  }

  private Block openBlock() {
    Block last = blocks.isEmpty() ? null : blocks.get(blocks.size() - 1);
    if (last != null) {
      if (last.text.length() + last.shape.size() < BLOCK_SIZE) {
        return last;
      }
      last.text.trimToSize();
      last.shape.trimToSize();
      Heap.require(16L * BLOCK_SIZE, "the vertices that wait for their edges");
    }
    blocks.add(new Block(new StringBuilder(), new IntArrayList()));
    return blocks.get(blocks.size() - 1);
  }

  /** Shows the rows in order, for as long as the visitor says true. */
  void visit(Predicate<TableRow> visitor) {
    for (Block block : blocks) {
      for (Cursor cursor = new Cursor(block); cursor.at < block.shape.size(); ) {
        if (!visitor.test(cursor.row())) {
          return;
        }
      }
    }
  }

  private static final class Cursor {
    private final Block block;
    private int at;
    private int offset;

    Cursor(Block block) {
      this.block = block;
    }

    TableRow row() {
      long line = (long) number() << 32 | Integer.toUnsignedLong(number());
      TableRow row = new TableRow(line, new String[number()]);
      for (int i = 0; i < row.cells.length; i++) {
        int cell = number();
        int kind = cell & LIST;
        row.cells[i] = text(cell >>> KIND_BITS);
        if (kind == LIST) {
          List<String> items = new ArrayList<>();
          for (int left = number(); left > 0; left--) {
            items.add(text(number()));
          }
          row.stateList(i, items);
        } else if (kind != 0) {
          row.stateKind(i, KINDS[kind]);
        }
      }
      return row;
    }

    private int number() {
      return block.shape.get(at++);
    }

    private String text(int length) {
      offset += length;
      return block.text.substring(offset - length, offset);
    }
  }
}
