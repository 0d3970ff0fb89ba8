package stoat.litmus;

import org.jspecify.annotations.Nullable;
import stoat.litmus.lower.Cursor;
import stoat.program.Width;

/** The C type of a place. */
record CType(Width width, boolean isPointer) {
  static final CType POINTER = new CType(Width.FULL, true);

  private static final int LONGEST = 40;

  /** Reads a type if one stands before a place. */
  static @Nullable CType readBefore(Cursor in) {
    int start = in.mark();
    String type = "";
    while (in.atName() && type.length() < LONGEST) {
      int before = in.mark();
      String word = in.lowerWord();
      boolean isType = Cursor.isNamePart(in.peek()) || "*%".indexOf(in.peek()) >= 0;
      if (!isType && !(in.peek() == '[' && width(word) != null)) {
        in.reset(before);
        break;
      }
      type = type.isEmpty() ? word : type + " " + word;
    }
    return finish(in, start, type);
  }

  /** Reads a type if one follows a place. */
  static @Nullable CType readAfter(Cursor in) {
    int start = in.mark();
    String type = "";
    while (in.atName() && type.length() < LONGEST && !in.copy().lowerWord().matches("p\\d+")) {
      type = (type + " " + in.lowerWord()).strip();
    }
    return finish(in, start, type);
  }

  private static @Nullable CType finish(Cursor in, int start, String type) {
    boolean pointer = false;
    while (in.accept("*")) {
      pointer = true;
    }
    if (pointer || type.isEmpty()) {
      return pointer ? POINTER : null;
    }
    Width width = width(type);
    if (width == null) {
      String why =
          switch (type) {
            case "ins_t" -> ": stoat does not model self-modifying code";
            case "pteval_t" -> ": stoat does not model page tables";
            case "int128_t", "uint128_t", "__int128", "__uint128", "__int128_t", "__uint128_t" ->
                ": a value has at most 64 bits";
            default -> ", or a ';' is missing";
          };
      throw in.error(start, "the type " + Cursor.quote(type) + " is not supported" + why);
    }
    return new CType(width, false);
  }

  private static @Nullable Width width(String type) {
    return switch (type) {
      case "int8_t", "char" -> Width.S8;
      case "uint8_t", "unsigned char" -> Width.U8;
      case "int16_t", "short" -> Width.S16;
      case "uint16_t", "unsigned short" -> Width.U16;
      case "int32_t", "int", "atomic_t" -> Width.S32;
      case "uint32_t", "unsigned", "unsigned int" -> Width.U32;
      case "int64_t", "long", "long long", "intptr_t" -> Width.FULL;
      case "uint64_t", "unsigned long", "uintptr_t" -> Width.U64;
      default -> null;
    };
  }
}
