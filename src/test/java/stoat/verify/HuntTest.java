package stoat.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import stoat.Stoat;
import stoat.TmRuntime;
import stoat.execution.Options;
import stoat.execution.Status;
import stoat.verification.ClientSearch;

/** The search over all small clients. */
class HuntTest {
  /**
   * A thread of size 1 is a Load or a Store, plain or in a transaction, or an empty transaction
   * that commits or aborts: 6 on the location x, and 4 more that use y alone.
   */
  @Test
  void itTakesEachClientOnce() {
    assertThat(clients(1, 1, false)).hasSize(6);
    // Of the 55 pairs of those 10, 10 + 4 * 2 use y and not x.
    assertThat(clients(2, 2, false)).hasSize(55 - 18);
    assertThat(clients(3, 2, true)).doesNotHaveDuplicates().allMatch(text -> size(text) == 3);
  }

  @Test
  void aMarkStandsOnlyWhereItOrdersAPlainAccess() {
    assertThat(clients(2, 1, true))
        .filteredOn(text -> text.contains("acquiring") || text.contains("releasing"))
        .isNotEmpty()
        .allMatch(
            text ->
                text.matches(
                    "(?s).*A \\{\n  (atomic acquiring \\{.*}\n  [rs]|[rs].*atomic releasing \\{).*"));
  }

  @Test
  void itFindsASmallestClientWhateverTheJobs() {
    TmRuntime runtime = TmRuntime.named("single-lock");
    ClientSearch search = runtime.search(4, 2);
    assertThat(search.cleared()).isEqualTo(2);
    String client = Objects.requireNonNull(search.client());
    assertThat(client).contains("abort");
    assertThat(size(client)).isEqualTo(3);
    assertThat(runtime.verify(Stoat.parse("found", client)).violating()).isNotEmpty();
    ClientSearch shared = runtime.withOptions(Options.DEFAULT.withJobs(3)).search(4, 2);
    assertThat(List.of(shared.tried(), shared.client())).containsExactly(search.tried(), client);
  }

  @Test
  void privatizationAndAPlainWriterAreAmongThoseOfSizeFour() {
    Set<String> wanted =
        new HashSet<>(
            List.of(
                "A{atomic{storex,1r1=loady}}threadB{atomicacquiring{storey,2}r2=loadx}",
                "A{storex,1storey,2}threadB{atomic{r1=loadxr2=loady}}"));
    boolean exhausted =
        new SmallClients(
                4,
                true,
                true,
                text -> {
                  wanted.remove(text.substring(text.indexOf('A')).replaceAll("\\s", ""));
                  return !wanted.isEmpty();
                })
            .visit(2);
    assertThat(exhausted).isFalse();
  }

  @Test
  void withNoViolationItGivesAClientThatHangs() {
    String text =
        "promise sc/sgla\nshared g\non begin { await swap(g, 1) == 0 }\non abort { store g, 0 }\non write(x, v) { fail }";
    ClientSearch search = TmRuntime.parse("r", text).search(2, 2);
    assertThat(search.cleared()).isEqualTo(2);
    assertThat(Objects.requireNonNull(search.verification()).hangs()).isTrue();
  }

  @Test
  void aTimeoutClearsOnlyTheSizesThatWereFinished() {
    Options brief = Options.DEFAULT.withTimeout(Duration.ofMillis(100));
    ClientSearch search = TmRuntime.named("sss-ff").withOptions(brief).search(8, 3);
    assertThat(search.status()).isEqualTo(Status.TIMEOUT);
    assertThat(search.cleared()).isLessThan(4);
    assertThat(search.client()).isNull();
  }

  private static List<String> clients(int size, int threads, boolean marks) {
    List<String> all = new ArrayList<>();
    for (boolean accessesOnly : List.of(true, false)) {
      new SmallClients(size, marks, accessesOnly, all::add).visit(threads);
    }
    return all;
  }

  private static long size(String client) {
    return Pattern.compile("load|store|abort|\\{\n  }").matcher(client).results().count();
  }
}
