package stoat.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import stoat.base.InputException;
import stoat.litmus.LitmusReader;
import stoat.program.Limits;
import stoat.program.Source;
import stoat.syntax.StoatReader;
import stoat.table.Tables;
import stoat.text.Sources;

/**
 * Reads files that fill the size limit with one construct, and prints what became of each. {@link
 * LimitsTest} runs it in a small heap.
 */
public final class Oversized {
  /**
   * A file of {@code head}, as many copies of {@code unit} as fit, and {@code tail}.
   *
   * @param unit in which {@code @} stands for the number of the copy
   * @param outcome a part of the refusal, or "read"
   */
  record Shape(String reader, String head, String unit, String tail, String outcome) {
    byte[] bytes(int size) {
      StringBuilder text = new StringBuilder(head);
      for (int i = 0; text.length() < size - tail.length() - 3 * unit.length() - 20; i++) {
        text.append(unit.replace("@", Integer.toString(i)));
      }
      return text.append(tail).toString().getBytes(UTF_8);
    }

    String read(byte[] bytes) {
      try {
        Source source = Sources.decode("big", bytes);
        switch (reader) {
          case "stoat" -> StoatReader.read(source);
          case "litmus" -> LitmusReader.read(source);
          default -> Tables.read(source);
        }
        return "read";
      } catch (InputException refusal) {
        return refusal.report().lines().findFirst().orElseThrow();
      }
    }

    int size() {
      return reader.equals("table") ? 512 << 10 : Limits.FILE_BYTES;
    }
  }

  private static final String THREAD = "thread A { r = load x }\n";
  private static final String X86 = "X86 t\n{}\nP0;\nMOV EAX,[x];\n";
  private static final String BLANK = "#".repeat(4000) + "\n";
  private static final String NESTING = "200 levels of nesting";
  private static final String TOKENS = "500000 words and symbols";

  static final List<Shape> SHAPES =
      List.of(
          new Shape("stoat", "", "thread T@ {}\n", "", "1024 threads"),
          new Shape("stoat", "thread A {", "store x@, 1\n", "}", "4096 locations"),
          new Shape("stoat", "thread A {", "L@: fence\n", "}", "100000 instructions"),
          new Shape("stoat", "thread A {", "r@=cas x,0,1;", "}", TOKENS),
          new Shape(
              "stoat", "thread T[1000] {" + "cas(x,0,1);".repeat(26), BLANK, "}", "100000 instr"),
          new Shape("stoat", "thread A {", "if(r){", "", NESTING),
          new Shape("stoat", "thread A {", "if(r){}else ", "", NESTING),
          new Shape("stoat", "thread A { r = ", "(", "", NESTING),
          new Shape("stoat", "thread A { r = ", "!", "", NESTING),
          new Shape("stoat", "thread A { r = ", "r+", "1 }", NESTING),
          new Shape("stoat", "thread A { r = ", "9", "}", "64-bit"),
          new Shape("stoat", "thread A {", "r=" + "-a@+".repeat(90) + "1;", "}", TOKENS),
          new Shape("stoat", "thread A { r = swap", ".t@", " x, 1 }", TOKENS),
          new Shape("stoat", "thread A { r = ", "f(", "", NESTING),
          new Shape("stoat", "thread A { r = ", "load([", "", NESTING),
          new Shape("stoat", "thread A {", "do {", "", NESTING),
          new Shape("stoat", THREAD, "/**/", "", "read"),
          new Shape("stoat", THREAD, "/*\n", "", "no matching"),
          new Shape("stoat", THREAD, "proc p@() {}\n", "", TOKENS),
          new Shape("stoat", THREAD + "proc p(a", ",a@", ") {}", "64 parameters"),
          new Shape("stoat", "thread T[1000] { L", "x", ": fence }", "operands"),
          new Shape("stoat", "thread T[1000] { r = ", "x", " }", "operands"),
          new Shape("stoat", doubling("fence"), BLANK, "", "100000 instructions"),
          new Shape("stoat", doubling(""), BLANK, "", "operands, operators and calls"),
          new Shape("stoat", doubling("r = " + "a + ".repeat(150) + "1"), BLANK, "", "operands"),
          new Shape(
              "stoat", "thread A {" + counted(30) + "}".repeat(31), BLANK, "", "instructions"),
          new Shape("stoat", THREAD + "exists ", "~(", "", NESTING),
          new Shape("stoat", THREAD + "exists ", "x=@/\\", "x=0", TOKENS),
          new Shape("stoat", THREAD + "exists ", "y", "=0", "no location"),
          new Shape("stoat", THREAD, "expect a never\n", "", TOKENS),
          new Shape("stoat", THREAD + "exists x=0", "\n", "", "read"),
          new Shape("stoat", THREAD, "\" ", "", "read"),
          new Shape("litmus", "X86 t\n{}\n", "P@|", ";", "1024 threads"),
          new Shape("litmus", "X86 t\n{", "x@=1;", "}\nP0;\nMFENCE;", "4096 locations"),
          new Shape("litmus", "X86 t\n{", "0:EAX=1;", "}\nP0;\nMFENCE;", "read"),
          new Shape("litmus", "RISCV t\n{", "0:%s@=1;", "}\nP0;\nfence;", "50000 places"),
          new Shape("litmus", "X86 t\n", "K@=v\n", "{}\nP0;\nMFENCE;", "read"),
          new Shape("litmus", X86, "MFENCE;\n", "", "limit"),
          new Shape("litmus", X86, "L@:;", "", "limit"),
          new Shape("litmus", X86, "L@:", ";", "limit"),
          new Shape("litmus", X86, ";", "", "read"),
          new Shape("litmus", X86, "|", ";", "more columns"),
          new Shape("litmus", X86 + "MOV EAX", ",a", ";", "expected"),
          new Shape("litmus", X86 + "MOV EAX,$", "9", ";", "64 bits"),
          new Shape("litmus", X86, "(*", "", "never closed"),
          new Shape("litmus", X86, "(**)", "", "read"),
          new Shape("litmus", X86 + "exists ", "(", "", "200 deep"),
          new Shape("litmus", X86 + "exists ", "~", "", "200 deep"),
          new Shape("litmus", X86 + "exists ", "x=0=>", "x=0", "200 deep"),
          new Shape("litmus", X86 + "exists ", "x=0/\\", "x=0", "read"),
          new Shape("litmus", X86 + "exists ", "0:EBX=@/\\", "x=0", "read"),
          new Shape("litmus", X86 + "locations [", "x;", "]", "read"),
          new Shape("table", "extends weak\n", "Load.tag@ / Load:    never    \n", "", "128"),
          new Shape("table", "extends weak\n", "Load   /   Load:     never\n", "", "repeated cell"),
          new Shape("table", "extends weak\nLoad / Load: ", "never ", "", "repeated word"),
          new Shape("table", "extends weak\n", "Load,", "Load / Load: never", "unknown row"),
          new Shape("table", "extends weak\n", "#".repeat(30) + "\n", "", "read"),
          new Shape("table", "|x|Op|Load", "|Load.t@", "|\n", "128"),
          new Shape("table", "|x|Op|Load|\n", "|", "", "missing row"),
          new Shape("table", "x,Op,Load\n", "a\n", "", "20000 lines"),
          new Shape("table", "x,Op,Load\n", "a,".repeat(14) + "\n", "", "unknown row"),
          new Shape("table", "x,Op,Load\n", "a|,;\ta".repeat(5) + "\n", "", "unknown row"),
          new Shape("table", "x,Op,Load\n", "\"", "", "expected a row"));

  private Oversized() {}

  /** A thread that runs the statement 2^40 times, through procedures that each make two calls. */
  private static String doubling(String statement) {
    StringBuilder text = new StringBuilder("thread A { p40() } proc p0() {" + statement + "}");
    for (int i = 1; i <= 40; i++) {
      text.append("proc p%1$d() { p%2$d(); p%2$d() }".formatted(i, i - 1));
    }
    return text.toString();
  }

  private static String counted(int depth) {
    return depth == 0
        ? ""
        : "for (i%1$d = 0; i%1$d < 3; i%1$d++) {".formatted(depth) + counted(depth - 1);
  }

  public static void main(String[] args) {
    for (Shape shape : SHAPES) {
      String outcome = shape.read(shape.bytes(shape.size()));
      System.out.println(outcome.substring(0, Math.min(200, outcome.length())));
    }
  }
}
