package stoat.verify;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Instruction.While.Form;
import stoat.program.Operator;
import stoat.program.Origin;
import stoat.program.Place;
import stoat.program.Program;
import stoat.program.Question;
import stoat.program.Registers;
import stoat.program.ThreadCode;
import stoat.program.written.RuntimeCode.Hook;
import stoat.rewrite.Weaving;

/**
 * Writes a woven program as a {@code .stoat} file. That language has no jump out of a block, so an
 * exit sets a flag, under which the code that it skips is put.
 */
final class WovenText {
  private final StringBuilder out = new StringBuilder();
  private final WovenNames names;
  private final Map<String, String> flags = new HashMap<>();
  private int depth;
  private @Nullable Loop loop;

  /** The innermost loop: the blocks inside it, and those outside that it may be left for. */
  private record Loop(Set<String> inside, Set<String> leftFor, Set<String> ends) {}

  private WovenText(Program client) {
    names = new WovenNames(client);
  }

  static String of(Program woven, Program client, String runtime) {
    WovenText text = new WovenText(client);
    text.heading(woven, client, runtime);
    for (ThreadCode thread : woven.threads()) {
      text.line("");
      text.open("thread " + thread.name());
      text.neverAssigned(thread, woven.question());
      text.block(thread.body(), Set.of());
      text.close("");
    }
    text.question(woven, client.question());
    return text.out.toString();
  }

  private void heading(Program woven, Program client, String runtime) {
    line("test " + (client.name() + "+" + runtime).replaceAll("[\\s;#\"]|^/", "_"));
    line(
        "\""
            + (client.name() + " with the runtime " + runtime).replaceAll("[\"\\n]", "'")
            + " woven in.\"");
    client.constants().forEach((name, value) -> line("const " + name + " = " + value));
    Integer unroll = client.unroll();
    if (unroll != null) {
      line("unroll " + (unroll == Program.AUTO ? "auto" : unroll.toString()));
    }
    Set<String> used = new HashSet<>();
    for (ThreadCode thread : woven.threads()) {
      for (Instruction each : thread.instructions()) {
        used.addAll(Operands.locations(Operands.address(each), Operands.value(each)));
      }
    }
    woven
        .memory()
        .forEach(
            (name, first) -> {
              String location = names.location(name);
              if (!first.equals(new Value.Int(0)) || !used.contains(name)) {
                line("init " + location + " = " + names.value(first));
              }
            });
  }

  /** A state can show only a register that is assigned, and a failure may rule out all that do. */
  private void neverAssigned(ThreadCode thread, Question question) {
    Set<String> assigned = new HashSet<>();
    thread
        .instructions()
        .forEach(each -> assigned.add(thread.name() + ":" + Operands.target(each)));
    for (Place place : question.shown()) {
      if (place instanceof Place.Register own
          && own.name().equals(thread.name() + ":" + own.register())
          && !assigned.contains(own.name())) {
        line(own.register() + " = 0");
      }
    }
  }

  private void question(Program woven, Question asked) {
    line("");
    List<String> places = woven.question().shown().stream().map(Place::name).toList();
    if (!places.isEmpty()) {
      line("locations " + String.join(", ", places));
    }
    if (!asked.text().isEmpty()) {
      String word =
          switch (asked.quantifier()) {
            case EXISTS -> "exists ";
            case NOT_EXISTS -> "~exists ";
            case FORALL -> "forall ";
          };
      line(word + asked.text());
    } else {
      line("# With no question, a state would have the runtime's registers too.");
      line("exists 0 = 0");
    }
  }

  /**
   * Returns the blocks whose flags may be set afterwards.
   *
   * @param ends the blocks that end where this code does, so that an exit from them needs no flag
   */
  private Set<String> block(List<Instruction> written, Set<String> ends) {
    List<Instruction> code = written.stream().flatMap(this::spelledOut).toList();
    Set<String> pending = new LinkedHashSet<>();
    boolean guarded = false;
    for (int i = 0; i < code.size(); i++) {
      if (!guarded && !pending.isEmpty()) {
        open("if (" + any(pending, "!", " && ") + ")");
        guarded = true;
      }
      AccessText access = AccessText.of(code.get(i), names);
      if (access != null) {
        String target = i + 1 < code.size() ? Operands.target(code.get(i + 1)) : null;
        boolean passedOn =
            target != null
                && code.get(i) instanceof Instruction.Atomic
                && Registers.onWayTo(target).equals(access.register());
        line(
            names.register(target != null && passedOn ? target : access.register())
                + " = "
                + access.call());
        i += passedOn ? 1 : 0;
        continue;
      }
      Set<String> left = instruction(code.get(i), i == code.size() - 1 ? ends : Set.of());
      pending.addAll(left);
      if (guarded && !left.isEmpty()) {
        close("");
        guarded = false;
      }
    }
    if (guarded) {
      close("");
    }
    return pending;
  }

  /** The accesses of a loop's test become statements before the loop and at the end of its body. */
  private Stream<Instruction> spelledOut(Instruction instruction) {
    if (!(instruction instanceof Instruction.While any)
        || any.test().isEmpty()
        || await(any) != null) {
      return Stream.of(instruction);
    }
    List<Instruction> body = Stream.concat(any.body().stream(), any.test().stream()).toList();
    return Stream.concat(
        any.form() == Form.DO ? Stream.of() : any.test().stream().flatMap(this::spelledOut),
        Stream.of(any.withBlocks(List.of(), body)));
  }

  private Set<String> instruction(Instruction instruction, Set<String> ends) {
    Set<String> pending = new LinkedHashSet<>();
    if (instruction instanceof Instruction.If test) {
      open("if (" + names.text(test.condition()) + ")");
      pending.addAll(block(test.then(), ends));
      if (!test.otherwise().isEmpty()) {
        close(" else {");
        depth++;
        pending.addAll(block(test.otherwise(), ends));
      }
      close("");
    } else if (instruction instanceof Instruction.Atomic atomic) {
      open("atomic" + AccessText.tags(atomic.tags()));
      pending.addAll(block(atomic.body(), ends));
      close("");
    } else if (instruction instanceof Instruction.Block named) {
      pending.addAll(named(named, ends));
    } else if (instruction instanceof Instruction.Exit exit) {
      pending.addAll(exit(exit, ends));
    } else if (instruction instanceof Instruction.While any) {
      pending.addAll(loop(any, ends));
    } else {
      simple(instruction);
    }
    return pending;
  }

  /** The check of a divisor is left out, since the reader makes it again. */
  private void simple(Instruction instruction) {
    Hook hook = Weaving.startOf(instruction);
    Origin origin = instruction.origin();
    if (hook != null) {
      line("# " + hook + ", for line " + origin.position().line() + ": " + origin.text());
    } else if (instruction instanceof Instruction.Op op) {
      line(names.register(op.register()) + " = " + names.text(op.value()));
    } else if (instruction instanceof Instruction.Store store) {
      String verb = "store" + AccessText.tags(store.tags());
      line(verb + "(" + names.place(store.address()) + ", " + names.text(store.value()) + ")");
    } else if (instruction instanceof Instruction.Fence fence) {
      line("fence" + AccessText.tags(fence.tags()));
    } else if (instruction instanceof Instruction.Assume assume) {
      line("assume " + names.text(assume.condition()));
    } else if (instruction instanceof Instruction.Assert claim) {
      line("assert " + names.text(claim.condition()));
    }
  }

  private Set<String> named(Instruction.Block block, Set<String> ends) {
    boolean conflict =
        new ThreadCode("", Map.of(), block.body())
            .instructions().stream()
                .anyMatch(
                    inner ->
                        inner instanceof Instruction.Exit exit
                            && exit.block().equals(block.name())
                            && exit.origin().text().equalsIgnoreCase("fail"));
    flags.put(block.name(), names.fresh(conflict ? "conflict" : "done"));
    if (loop != null) {
      loop.inside().add(block.name());
      line(flag(block.name()) + " = 0");
    }
    Set<String> inner = new HashSet<>(ends);
    inner.add(block.name());
    Set<String> pending = block(block.body(), inner);
    pending.remove(block.name());
    return pending;
  }

  private Set<String> exit(Instruction.Exit exit, Set<String> ends) {
    String block = exit.block();
    if (loop != null && !loop.inside().contains(block)) {
      if (!loop.ends().contains(block)) {
        line(flag(block) + " = 1");
        loop.leftFor().add(block);
      }
      line("break");
      return Set.of();
    } else if (ends.contains(block)) {
      return Set.of();
    }
    line(flag(block) + " = 1");
    return Set.of(block);
  }

  private Set<String> loop(Instruction.While any, Set<String> ends) {
    String await = await(any);
    if (await != null) {
      line("await " + await);
      return Set.of();
    }
    String condition = names.text(any.condition());
    Loop outer = loop;
    Loop own = new Loop(new HashSet<>(), new LinkedHashSet<>(), ends);
    loop = own;
    if (any.trips() != Instruction.While.UNCOUNTED) {
      String trip = names.fresh("trip");
      open("for (" + trip + " = 0; " + trip + " < " + any.trips() + "; " + trip + "++)");
      line("if (" + condition + ") { } else { break }");
    } else {
      open(any.form() == Form.DO ? "do" : "while (" + condition + ")");
    }
    block(any.body(), Set.of());
    close(any.form() == Form.DO ? " while (" + condition + ")" : "");
    loop = outer;
    Set<String> further = new LinkedHashSet<>(own.leftFor());
    further.removeIf(block -> outer == null || outer.inside().contains(block));
    if (outer != null && !further.isEmpty()) {
      line("if (" + any(further, "", " || ") + ") { break }");
      outer.leftFor().addAll(further);
      own.leftFor().removeAll(further);
    }
    return own.leftFor();
  }

  /** What follows {@code await}, if the loop is one whose test is no more than an expression. */
  private @Nullable String await(Instruction.While any) {
    if (any.form() != Form.AWAIT || !any.body().isEmpty()) {
      return null;
    }
    Map<String, String> accesses = new LinkedHashMap<>();
    for (Instruction instruction : any.test()) {
      AccessText access = AccessText.of(instruction, names);
      if (access == null
          || !Registers.written(access.register()).isEmpty()
          || access.reads().stream().anyMatch(accesses::containsKey)) {
        return null;
      }
      accesses.put(access.register(), access.call());
    }
    List<String> used = Operands.registers(any.condition());
    used.retainAll(accesses.keySet());
    if (!used.equals(List.copyOf(accesses.keySet()))) {
      return null;
    }
    Expr zero = Expr.of(0);
    return names.text(
        any.condition() instanceof Expr.Binary test
                && test.operator() == Operator.EQ
                && test.right().equals(zero)
            ? test.left()
            : new Expr.Binary(Operator.EQ, any.condition(), zero),
        accesses);
  }

  private String flag(String block) {
    return Objects.requireNonNull(flags.get(block));
  }

  private String any(Set<String> blocks, String prefix, String separator) {
    return blocks.stream()
        .map(block -> prefix + flag(block))
        .collect(Collectors.joining(separator));
  }

  private void open(String head) {
    line(head + " {");
    depth++;
  }

  private void close(String tail) {
    depth--;
    line("}" + tail);
  }

  private void line(String text) {
    out.append(text.isEmpty() ? "" : "  ".repeat(depth)).append(text).append('\n');
  }
}
