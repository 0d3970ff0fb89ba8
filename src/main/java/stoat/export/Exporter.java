package stoat.export;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import stoat.base.Atomics;
import stoat.base.InputException;
import stoat.base.Position;
import stoat.execution.export.Export;
import stoat.input.Programs;
import stoat.litmus.isa.Architecture;
import stoat.litmus.write.Datum.Literal;
import stoat.litmus.write.Datum.Storage;
import stoat.litmus.write.LackingException;
import stoat.litmus.write.LitmusWriter;
import stoat.program.Condition;
import stoat.program.Expr;
import stoat.program.Extent;
import stoat.program.Operator;
import stoat.program.Origin;
import stoat.program.Place;
import stoat.program.Program;
import stoat.program.Question;

/** Writes a whole program, with its question. */
public final class Exporter {
  private final Program program;
  private final Setting setting;
  private final LitmusWriter file;
  private final List<ThreadWriter> threads = new ArrayList<>();

  private Exporter(Program written, Architecture architecture) {
    // As transactions, the atomics can be told from the instructions around them.
    program =
        Programs.read(written.source(), written.constants(), Atomics.TRANSACTION)
            .withQuestion(written.question());
    setting = new Setting(program, architecture, written.atomics() == Atomics.PAIR);
    file = new LitmusWriter(architecture);
  }

  /** The names of the architectures that can be written. */
  public static List<String> architectures() {
    return LitmusWriter.ARCHITECTURES.stream().map(known -> known.title).toList();
  }

  /**
   * Exports a program.
   *
   * @param unroll the loop bound for the file's header; null for the program's own
   * @throws InputException if the architecture lacks something, which the message names
   */
  public static Export export(Program program, String architecture, @Nullable Integer unroll) {
    String name = program.source().name();
    if (program.architecture() != null) {
      throw new InputException(name, "is a .litmus file already; export takes a .stoat program");
    }
    for (Architecture known : LitmusWriter.ARCHITECTURES) {
      if (known.title.equalsIgnoreCase(architecture)) {
        try {
          return new Exporter(program, known).write(unroll == null ? program.unroll() : unroll);
        } catch (LackingException lack) {
          throw new InputException(name, String.valueOf(lack.getMessage()));
        }
      }
    }
    throw new InputException(
        name,
        "cannot be written for "
            + architecture
            + ", only for "
            + String.join(", ", architectures()));
  }

  private Export write(@Nullable Integer unroll) {
    declare();
    for (int thread = 0; thread < program.threads().size(); thread++) {
      threads.add(new ThreadWriter(setting, file.thread(), thread));
    }
    if (unroll != null && unroll != Program.AUTO) {
      file.setting("Unroll", unroll.toString());
    }
    Map<String, String> places = new LinkedHashMap<>();
    program.question().shown().forEach(place -> places.put(place.name(), name(place)));
    List<String> failures = new ArrayList<>();
    List<String> kept = new ArrayList<>();
    for (ThreadWriter thread : threads) {
      if (thread.failed != null) {
        failures.add(file.observe(thread.out, thread.failed));
      }
      if (thread.dropped != null) {
        kept.add(file.observe(thread.out, thread.dropped) + "=0");
      }
    }
    if (!program.question().filter().equals(Condition.always())) {
      kept.add(spelt(program.question().filter()));
    }
    Set<String> shown = new LinkedHashSet<>(places.values());
    shown.addAll(failures);
    String question =
        (shown.isEmpty() ? "" : "locations [" + String.join("; ", shown) + ";]\n")
            + (kept.isEmpty() ? "" : "filter (" + String.join(" /\\ ", kept) + ")\n")
            + claim(failures);
    return new Export(
        setting.architecture.title,
        file.write(program.name(), program.description(), question),
        Collections.unmodifiableMap(places),
        List.copyOf(failures),
        List.copyOf(setting.notes));
  }

  private void declare() {
    program
        .memory()
        .forEach(
            (location, first) -> {
              if (!program.layout().extent(location).equals(Extent.WORD)) {
                throw new LackingException(
                    location
                        + " is an array or has fewer than 8 bytes, and those are not exported");
              }
              Storage type = setting.typing.isPointer(location) ? Storage.POINTER : Storage.LONG;
              file.declare(
                  setting.name(location), new Literal(setting.literal(first).value(), type));
            });
  }

  /** A failed assertion breaks a claim, and is not the outcome that {@code exists} asks for. */
  private String claim(List<String> failures) {
    Question question = program.question();
    StringJoiner sound = new StringJoiner(" /\\ ").setEmptyValue("true");
    failures.forEach(flag -> sound.add(flag + "=0"));
    if (question.text().isEmpty()) {
      return "forall (" + sound + ")";
    }
    String proposition = spelt(question.proposition());
    if (!failures.isEmpty()) {
      proposition +=
          question.quantifier() == Question.Quantifier.NOT_EXISTS
              ? " \\/ ~(" + sound + ")"
              : " /\\ " + sound;
    }
    return question.quantifier().keyword() + " (" + proposition + ")";
  }

  private String spelt(Condition condition) {
    if (condition instanceof Condition.Truth truth) {
      return String.valueOf(truth.holds());
    } else if (condition instanceof Condition.Equals equals) {
      return LitmusWriter.conjunction(
          Map.of(name(equals.place()), setting.literal(equals.value()).value()));
    } else if (condition instanceof Condition.Not not) {
      return "~(" + spelt(not.operand()) + ")";
    } else if (condition instanceof Condition.And and) {
      return joined(and.operands(), " /\\ ");
    } else if (condition instanceof Condition.Or or) {
      return joined(or.operands(), " \\/ ");
    } else if (condition instanceof Condition.Same same) {
      return compared(Operator.EQ, same.left(), same.right(), 0);
    } else if (condition instanceof Condition.Ordered it) {
      return compared(it.operator(), it.left(), it.right(), it.bound());
    }
    Condition.Implies implies = (Condition.Implies) condition;
    return joined(List.of(new Condition.Not(implies.premise()), implies.conclusion()), " \\/ ");
  }

  private String joined(List<Condition> operands, String sign) {
    StringJoiner text = new StringJoiner(sign, "(", ")");
    operands.forEach(operand -> text.add(spelt(operand)));
    return text.toString();
  }

  /** A condition there only compares a place with a constant, so the thread works out the rest. */
  private String compared(Operator operator, Place left, @Nullable Place right, long bound) {
    if (!(left instanceof Place.Register own)
        || (right != null
            && !(right instanceof Place.Register it && it.thread() == own.thread()))) {
      throw new LackingException(
          "a .litmus condition can only say that a place equals a constant, so the comparison of "
              + left.name()
              + " cannot be exported; one within a thread's registers can");
    }
    Expr other =
        right instanceof Place.Register it ? new Expr.Register(it.register()) : Expr.of(bound);
    Expr test = new Expr.Binary(operator, new Expr.Register(own.register()), other);
    ThreadWriter thread = threads.get(own.thread());
    Origin origin = new Origin(new Position(1, 1), null, "");
    return file.observe(thread.out, thread.finalTruth(test, origin)) + "=1";
  }

  private String name(Place place) {
    if (place instanceof Place.Register own) {
      ThreadWriter thread = threads.get(own.thread());
      return file.observe(thread.out, thread.register(own.register()));
    }
    return setting.name(place.name());
  }
}
