package lampi.checker.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lampi.calculus.lts.NameUses;
import lampi.calculus.lts.ThreadShape;
import lampi.calculus.lts.ThreadTable;
import org.jspecify.annotations.Nullable;

/**
 * The guards of one process by their channels, and what follows from them: its internal steps, its
 * inert steps and its dead threads. One object is filled again for each process.
 */
public final class Offers {
  private static final int NONE = -1;

  /** All that a context may do with a name in the plain transition system. */
  static final int ANY_USE = NameUses.READ | NameUses.WRITTEN | NameUses.COMPARED;

  private final int freeNames;
  private final int[] effects = new int[NameUses.COMBINATIONS];

  // The offers at a channel are a linked list. Free names follow the others among the channels.
  private final Ints firstInput = new Ints();
  private final Ints firstOutput = new Ints();
  private final Ints next = new Ints();
  private final Ints threads = new Ints();
  private final Ints guards = new Ints();

  private final Ints live = new Ints();
  private final Ints todo = new Ints();
  private final Ints possible = new Ints();
  private final Ints readers = new Ints();
  private final Ints writers = new Ints();

  /**
   * @param byContext the {@link NameUses} that the context can make of a name that it is sent
   */
  public Offers(ThreadTable table, int byContext) {
    freeNames = table.freeNames().size();
    int ofSent = byContext | table.usesOfReceived();
    Arrays.setAll(effects, uses -> ((uses & NameUses.SENT) == 0 ? uses : uses | ofSent) & ANY_USE);
  }

  /** What may be done with a name that has these uses, by its holder or by those it is sent to. */
  public int effect(int uses) {
    return effects[uses];
  }

  /** The internal steps. Of several equal threads in a row, only two are tried. */
  public List<Firing> communications(StandardForm form) {
    index(form);
    List<Firing> firings = new ArrayList<>();
    for (int channel = 0; channel < firstInput.size(); channel++) {
      for (int out = firstOutput.get(channel); out != NONE; out = next.get(out)) {
        int sender = threads.get(out);
        int first = form.repeats(sender) ? NONE : firstInput.get(channel);
        for (int in = first; in != NONE; in = next.get(in)) {
          int receiver = threads.get(in);
          if (receiver != sender && (receiver == sender + 1 || !form.repeats(receiver))) {
            firings.add(new Firing(sender, guards.get(out), receiver, guards.get(in)));
          }
        }
      }
    }
    return firings;
  }

  /**
   * Drops the threads that can never move: no thread that can move could be their partner, or hand
   * their channel to one. Gives true if one of them blocks a run.
   */
  public boolean collect(StandardForm form) {
    index(form);
    live.fill(form.threads(), 0);
    possible.fill(form.names(), 0);
    todo.clear();
    for (int channel = 0; channel < firstInput.size(); channel++) {
      if (channel >= form.names() || !form.isPrivate(channel) || isReady(channel)) {
        wake(firstInput.get(channel));
        wake(firstOutput.get(channel));
      }
    }
    // The list only grows, so the search can end as soon as every thread is on it.
    for (int done = 0; done < todo.size() && todo.size() < form.threads(); done++) {
      int thread = todo.get(done);
      for (int slot = 0; slot < form.shape(thread).slots(); slot++) {
        int name = form.name(thread, slot);
        int gained = effects[form.shape(thread).uses[slot]] & ~possible.get(name);
        possible.set(name, possible.get(name) | gained);
        wake((gained & NameUses.WRITTEN) == 0 ? NONE : firstInput.get(name));
        wake((gained & NameUses.READ) == 0 ? NONE : firstOutput.get(name));
      }
    }
    boolean blocked = false;
    if (todo.size() < form.threads()) {
      for (int thread = 0; thread < form.threads(); thread++) {
        blocked |= live.get(thread) == 0 && form.shape(thread).blocks;
      }
      form.retain(thread -> live.get(thread) != 0);
      firstInput.clear();
    }
    return blocked;
  }

  /**
   * An internal step that no other step can disable and that disables none, or null. Its channel is
   * private, neither side is a choice, and nobody else can ever take the message. If the input is
   * not replicated, nobody else can ever send to it either. This must follow {@link #collect}.
   */
  public @Nullable Firing inert(StandardForm form) {
    if (firstInput.size() == 0) {
      index(form);
    }
    boolean counted = false;
    for (int channel = 0; channel < form.names(); channel++) {
      int in = firstInput.get(channel);
      if (in != NONE && next.get(in) == NONE && form.isPrivate(channel) && isLone(form, in)) {
        for (int out = firstOutput.get(channel); out != NONE; out = next.get(out)) {
          if (isLone(form, out)) {
            if (!counted) {
              countUsers(form);
              counted = true;
            }
            if (hasNoRival(form, channel, threads.get(out), threads.get(in))) {
              return new Firing(threads.get(out), 0, threads.get(in), 0);
            }
          }
        }
      }
    }
    return null;
  }

  private boolean hasNoRival(StandardForm form, int channel, int sender, int receiver) {
    ThreadShape from = form.shape(sender);
    ThreadShape to = form.shape(receiver);
    int senderEffect = effects[from.laterUses[from.guards[0].channel]];
    int receiverEffect = effects[to.laterUses[to.guards[0].channel]];
    if (from.guards[0].arity != to.guards[0].arity
        || readers.get(channel) > 1 + count(senderEffect, NameUses.READ)) {
      return false;
    }
    return to.guards[0].isReplicated
        ? (receiverEffect & NameUses.READ) == 0
        : writers.get(channel) == 1 + count(receiverEffect, NameUses.WRITTEN);
  }

  private void countUsers(StandardForm form) {
    readers.fill(form.names(), 0);
    writers.fill(form.names(), 0);
    for (int thread = 0; thread < form.threads(); thread++) {
      for (int slot = 0; slot < form.shape(thread).slots(); slot++) {
        int name = form.name(thread, slot);
        int effect = effects[form.shape(thread).uses[slot]];
        readers.set(name, readers.get(name) + count(effect, NameUses.READ));
        writers.set(name, writers.get(name) + count(effect, NameUses.WRITTEN));
      }
    }
  }

  private static int count(int effect, int use) {
    return (effect & use) == 0 ? 0 : 1;
  }

  private boolean isLone(StandardForm form, int offer) {
    return form.shape(threads.get(offer)).guards.length == 1;
  }

  private boolean isReady(int channel) {
    for (int out = firstOutput.get(channel); out != NONE; out = next.get(out)) {
      for (int in = firstInput.get(channel); in != NONE; in = next.get(in)) {
        if (threads.get(in) != threads.get(out)) {
          return true;
        }
      }
    }
    return false;
  }

  private void wake(int first) {
    for (int offer = first; offer != NONE; offer = next.get(offer)) {
      if (live.get(threads.get(offer)) == 0) {
        live.set(threads.get(offer), 1);
        todo.add(threads.get(offer));
      }
    }
  }

  private void index(StandardForm form) {
    firstInput.fill(form.names() + freeNames, NONE);
    firstOutput.fill(form.names() + freeNames, NONE);
    next.clear();
    threads.clear();
    guards.clear();
    for (int thread = form.threads() - 1; thread >= 0; thread--) {
      ThreadShape.Guard[] offered = form.shape(thread).guards;
      for (int guard = offered.length - 1; guard >= 0; guard--) {
        int channel = form.channel(thread, offered[guard]);
        int at = channel < 0 ? form.names() - 1 - channel : channel;
        Ints first = offered[guard].isOutput ? firstOutput : firstInput;
        next.add(first.get(at));
        first.set(at, threads.size());
        threads.add(thread);
        guards.add(guard);
      }
    }
  }
}
