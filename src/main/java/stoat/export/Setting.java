package stoat.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import stoat.base.Value;
import stoat.execution.export.Export.Note;
import stoat.litmus.isa.Architecture;
import stoat.litmus.write.Datum.Literal;
import stoat.litmus.write.Datum.Storage;
import stoat.program.Origin;
import stoat.program.Program;

/** What the threads of one export share: the machine, the locations' names, and the notes. */
final class Setting {
  /** What herd7 takes for a register, a mnemonic or a keyword, or C for one of its own. */
  private static final Pattern RESERVED =
      Pattern.compile(
          "(?i)[xwatspqrf]\\d+[dwb]?|[re]?([a-d]x|[sd]i|[sbi]p)|[a-d][lh]|(si|di|sp|bp)l|zero|ra|[gtf]p|[xw]zr|lr"
              + "|(add|x?or|and|mov|dec|inc|cmp|xchg|uxch|cmpxchg|cmovc|nop|ret)[bwlq]?|shl|lock"
              + "|j(mp|n?[es]|[lg][et])|[mls]fence|setnb|true|false|not|exists|forall|final|with"
              + "|observed|locations|filter|fault|tag|toid|attrs|oa|pte|pa|tests|auto|break|case|char"
              + "|const|continue|default|do|double|else|enum|extern|float|for|goto|if|inline|int|long"
              + "|register|restrict|return|short|signed|sizeof|static|struct|switch|typedef|union"
              + "|unsigned|void|volatile|while|asm|barrier|mem|ctx|hist|cond|idx|linux|unix|errno"
              + "|u?int\\d+_t");

  final Program program;
  final Architecture architecture;
  final Typing typing;
  final List<Note> notes = new ArrayList<>();

  /** Whether the program's own atomics are pairs. */
  final boolean pairs;

  private final Map<String, String> names = new HashMap<>();

  Setting(Program program, Architecture architecture, boolean pairs) {
    this.program = program;
    this.architecture = architecture;
    this.pairs = pairs;
    typing = new Typing(program);
    for (String location : program.memory().keySet()) {
      String name = location;
      if (!name.matches("[A-Za-z]\\w*") || RESERVED.matcher(name).matches()) {
        do {
          name = "v_" + name.replaceAll("\\W", "_");
        } while (program.memory().containsKey(name) || names.containsValue(name));
      }
      names.put(location, name);
    }
  }

  boolean isX86() {
    return architecture == Architecture.X86_64;
  }

  /** What the file calls a location. */
  String name(String location) {
    return names.getOrDefault(location, location);
  }

  Literal literal(Value value) {
    return value instanceof Value.Address at
        ? new Literal(new Value.Address(name(at.location()), at.offset()), Storage.POINTER)
        : new Literal(value, Storage.LONG);
  }

  Literal literal(long number) {
    return literal(new Value.Int(number));
  }

  /** Each message is given once, at the first line that it is about. */
  void note(Origin origin, boolean weaker, String message) {
    if (notes.stream().noneMatch(note -> note.message().equals(message))) {
      notes.add(new Note(origin.position().line(), weaker, message));
    }
  }
}
