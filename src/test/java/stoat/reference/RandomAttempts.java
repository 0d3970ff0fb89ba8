package stoat.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/**
 * Generates small programs with attempts and pairs, in both languages. In a template, @ and $ stand
 * for the two locations, either way round, ? for 0, 1 or 2, and _ for a random step.
 */
final class RandomAttempts {
  private static final List<String> STEPS =
      List.of(
          "store @, 1",
          "store @, 2",
          "store @, r + 1",
          "store.release @, 1",
          "r = load @",
          "s = load @",
          "s = load.acquire @",
          "r = load [&@ + (s ^ s)]",
          "s = swap @, ?",
          "fence");
  private static final List<String> SIZED_STEPS =
      List.of(
          "store @, 0x100000001",
          "store u32 @[1], 2",
          "store u32 @, 3",
          "r = load @",
          "s = load u32 @[1]",
          "r = load u32 @",
          "s = swap u32 @, ?");
  private static final List<String> ATTEMPTS =
      List.of(
          "atomic { _ } else { }",
          "atomic { _; _ } else { s = 3 }",
          "atomic acquiring { r = 3 } else { _ }",
          "atomic releasing { _; if (r == ?) { abort } } else { _ }",
          "atomic { s = 3 } else { atomic { _ } else { r = 3 } }",
          "atomic.htm { _ }",
          "for (i = 0; i < 2; i++) { atomic { _; break } else { } }");
  private static final List<String> PAIRS =
      List.of(
          "r = load_linked @; s = store_conditional @, r + 1",
          "r = load_linked.acquire @; _; s = store_conditional.release @, 2",
          "r = load_linked @; s = store_conditional $, 1",
          "r = load_linked @; atomic { } else { }; s = store_conditional @, 1",
          "atomic { r = load_linked @; s = store_conditional @, 1 } else { }",
          "atomic { r = load_linked @ }; s = store_conditional @, 1",
          "r = fetch_add.acquire.release @, 1");
  private static final List<String> WAITS =
      List.of(
          "do { t = 0; atomic { if (load(@) == ?) { abort }; t = 1 } else { } } while (!t)",
          "do { t = 0; atomic { t = load @ } else { } } while (t != ?)",
          "do { atomic { t = load @ } else { t = 2 } } while (t < ?)",
          "while (true) { atomic { _; break } else { } }",
          "while (true) { atomic { if (load(@) == ?) { break } } else { _ } }",
          "atomic { await load(@) == ? } else { _ }",
          "atomic { assert load(@) != ?; _ } else { await load($) == ? }");

  /** In machine code, # makes a label differ from those of other templates. */
  private static final List<String> X86_STEPS =
      List.of(
          "MOV [@],%1",
          "MOV [@],ECX",
          "MOV EBX,[@]",
          "MOV ECX,[@]",
          "INC ECX",
          "XCHG [@],ECX",
          "MFENCE",
          "CMP EBX,%?");

  private static final List<String> X86 =
      List.of(
          "XBEGIN F#; _; _; XEND; F#:",
          "XBEGIN F#; _; _; XABORT %5; F#:",
          "XBEGIN F#; MOV EBX,[@]; CMP EBX,%?; JE C#; XABORT %200; C#:; _; XEND; F#:",
          "XBEGIN F#; XBEGIN G#; _; JE G#; XABORT %1; G#:; XEND; XEND; F#:",
          "XBEGIN F#; F#:; _; XTEST; JE E#; XEND; E#:",
          "XBEGIN F#; F#:; _; XABORT %1",
          "XBEGIN F#; _; JNE C#; PAUSE; C#:; XEND; F#:",
          "R#:; XBEGIN R#; _; XEND",
          "XBEGIN F#; MOV EBX,[@]; CMP EBX,%2; JE F#; XEND; F#:");
  private static final List<String> ARM_STEPS =
      List.of(
          "STR W9,[@]",
          "STR W1,[@]",
          "STLR W9,[@]",
          "LDR W1,[@]",
          "LDR W2,[@]",
          "LDAR W2,[@]",
          "EOR W3,W1,W1; LDR W2,[@,W3,SXTW]",
          "MOV W1,W9",
          "SWP W9,W2,[@]",
          "DMB SY");
  private static final List<String> ARM =
      List.of(
          "TSTART X0; CBNZ X0,F#; _; _; TCOMMIT; F#:",
          "TSTART X0; CBNZ X0,F#; _; _; TCANCEL 5; F#:",
          "TSTART X0; CBNZ X0,F#; _; CBZ W1,C#; TCANCEL 1; C#:; TCOMMIT; F#:",
          "TSTART X0; _; TTEST X4; CBZ X4,F#; TCOMMIT; F#:",
          "TSTART X0; CBNZ X0,F#; _; CBZ W2,C#; DSB SY; C#:; TCOMMIT; F#:",
          "LDXR W1,[@]; TSTART X0; CBNZ X0,F#; TCANCEL 2; F#:; STXR W2,W9,[@]",
          "TSTART X0; CBNZ X0,F#; LDXR W1,[@]; TSTART X4; STXR W2,W9,[@]; TCOMMIT; TCOMMIT; F#:");

  /** The same steps in both languages. The registers r and s are X1 and X2, and X9 holds 1. */
  private static final List<List<String>> BOTH =
      List.of(
          List.of("store @, 1", "STR X9,[@]"),
          List.of("store @, r", "STR X1,[@]"),
          List.of("store.release @, 2", "MOV X3,#2; STLR X3,[@]"),
          List.of("r = load @", "LDR X1,[@]"),
          List.of("s = load.acquire @", "LDAR X2,[@]"),
          List.of("s = load [&@ + (r ^ r)]", "EOR X3,X1,X1; LDR X2,[@,X3]"),
          List.of("fence", "DMB SY"),
          List.of("r = swap.acquire.release @, 1", "SWPAL X9,X1,[@]"),
          List.of("s = fetch_add @, r", "LDADD X1,X2,[@]"),
          List.of("r = cas @, 0, 1", "MOV X1,#0; CAS X1,X9,[@]"),
          List.of("r = cas @, 2, 1", "MOV X1,#2; CAS X1,X9,[@]"),
          List.of("s = cas.acquire @, 1, r", "MOV X2,#1; CASA X2,X1,[@]"),
          List.of(
              "t = cas @, r, 1; if (t != r) { s = t }",
              "MOV X4,X1; CAS X4,X9,[@]; CMP X4,X1; B.EQ .+8; MOV X2,X4"),
          List.of("cas(@, 3, 1); r = load @", "MOV X4,#3; CAS X4,X9,[@]; LDR X1,[@]"),
          List.of("store @, r - r + 2", "SUB X3,X1,X1; ADD X3,X3,#2; STR X3,[@]"),
          List.of("store @, 1; fence", "STR X9,[@]; DMB SY"),
          List.of("r = cas.release @, r, 1", "CASL X1,X9,[@]"),
          List.of(
              "t = cas @, r, 1; s = t == r",
              "MOV X4,X1; CAS X4,X9,[@]; EOR X4,X4,X1; CLZ X4,X4; LSR X2,X4,#6"),
          List.of(
              "r = load_linked @; s = store_conditional @, 1",
              "LDXR X1,[@]; STXR W3,X9,[@]; EOR X2,X3,#1"));

  /** One test as a {@code .stoat} file with pairs, and as a {@code .litmus} file. */
  record Twofold(String stoat, String litmus) {}

  private final Random random;
  private int labels;

  private RandomAttempts(Random random) {
    this.random = random;
  }

  static Arbitrary<Sample> attempts() {
    return drawn(it -> new Sample(it.stoat(STEPS, ATTEMPTS, 2)));
  }

  static Arbitrary<Sample> sized() {
    return drawn(it -> new Sample(it.stoat(SIZED_STEPS, ATTEMPTS.subList(0, 3), 2)));
  }

  static Arbitrary<Sample> pairs() {
    return drawn(it -> new Sample("atomics pair\n" + it.stoat(STEPS, PAIRS, 2)));
  }

  static Arbitrary<Sample> waits() {
    return drawn(it -> new Sample(it.stoat(STEPS, WAITS, 1)));
  }

  /** Three threads with equal code. */
  static Arbitrary<Sample> replicated() {
    return drawn(
        it ->
            new Sample(
                "thread T[3] { r = 0; s = 0; "
                    + it.thread(STEPS, it.pick(List.of(ATTEMPTS, PAIRS, WAITS)), 1)
                    + " }\ninit x = 0, y = 0\nlocations T0:r, T1:s, x"));
  }

  static Arbitrary<String> x86() {
    return drawn(
        it ->
            litmus(
                "X86 t\n{ x=0; y=0; 0:ECX=2; }",
                it.thread(X86_STEPS, X86, 2).replace('%', '$'),
                it.thread(X86_STEPS, X86, 2).replace('%', '$'),
                "0:EAX; 0:EBX; 0:ECX; 1:EBX; 1:ECX; x"));
  }

  static Arbitrary<String> aarch64() {
    return drawn(
        it -> arm("", it.thread(ARM_STEPS, ARM, 2), it.thread(ARM_STEPS, ARM, 2), "0:X0; "));
  }

  static Arbitrary<Twofold> twofold() {
    return drawn(RandomAttempts::both);
  }

  private Twofold both() {
    String[][] code = {{"", ""}, {"", ""}};
    for (String[] thread : code) {
      for (int i = 2 + random.nextInt(3); i > 0; i--) {
        List<String> step = pick(BOTH);
        String location = pick(List.of("x", "y"));
        thread[0] += step.get(0).replace("@", location) + "; ";
        thread[1] += step.get(1).replace("@", location) + "; ";
      }
    }
    return new Twofold(
        "atomics pair\n" + stoat(code[0][0], code[1][0]),
        arm("uint64_t x; uint64_t y; ", code[0][1], code[1][1], ""));
  }

  private static <T> Arbitrary<T> drawn(Function<RandomAttempts, T> draw) {
    return Arbitraries.randomValue(
        seed -> draw.apply(new RandomAttempts(new Random(seed.nextLong()))));
  }

  private String stoat(List<String> steps, List<String> blocks, int most) {
    return stoat(thread(steps, blocks, most), thread(steps, blocks, most));
  }

  private static String stoat(String first, String second) {
    return """
        init x = 0, y = 0
        thread A { r = 0; s = 0; %s }
        thread B { r = 0; s = 0; %s }
        locations A:r, A:s, B:r, B:s, x
        exists A:s = 0 /\\ B:r = 1
        """
        .formatted(first, second);
  }

  private static String arm(String types, String first, String second, String more) {
    return litmus(
        "AArch64 t\n{ " + types + "0:X20=x; 0:X21=y; 1:X20=x; 1:X21=y; 0:X9=1; 1:X9=1; }",
        first.replace("[x", "[X20").replace("[y", "[X21"),
        second.replace("[x", "[X20").replace("[y", "[X21"),
        more + "0:X1; 0:X2; 1:X1; 1:X2; x");
  }

  private static String litmus(String head, String first, String second, String places) {
    List<String> left = List.of(first.split("; "));
    List<String> right = List.of(second.split("; "));
    StringBuilder text = new StringBuilder(head + "\nP0 | P1 ;\n");
    for (int i = 0; i < Math.max(left.size(), right.size()); i++) {
      text.append(i < left.size() ? left.get(i) : "").append(" | ");
      text.append(i < right.size() ? right.get(i) : "").append(" ;\n");
    }
    return text + "locations [" + places + "]\nexists (x=1)\n";
  }

  /** Some steps, and mostly one of the blocks among them. */
  private String thread(List<String> steps, List<String> blocks, int most) {
    List<String> body = new ArrayList<>();
    for (int i = random.nextInt(most) + 1; i > 0; i--) {
      body.add(fill(pick(steps), steps));
    }
    String block = fill(pick(random.nextInt(4) > 0 ? blocks : steps), steps);
    body.add(random.nextInt(body.size() + 1), block);
    return String.join("; ", body);
  }

  private String fill(String template, List<String> steps) {
    boolean straight = random.nextBoolean();
    String text = template.replace("@", straight ? "x" : "y").replace("$", straight ? "y" : "x");
    text = text.replace("#", Integer.toString(labels++));
    while (text.contains("?")) {
      text = text.replaceFirst("\\?", Integer.toString(random.nextInt(5) / 2));
    }
    while (text.matches(".* _( .*|;.*|)")) {
      text = text.replaceFirst(" _", " " + fill(pick(steps), steps));
    }
    return text;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
