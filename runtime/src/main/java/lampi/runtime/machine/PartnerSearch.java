package lampi.runtime.machine;

import org.jspecify.annotations.Nullable;

/** Finds the offer that a new one can communicate with, and claims the choices of both. */
final class PartnerSearch {
  private PartnerSearch() {}

  /**
   * The oldest output, or the oldest input, that is not a branch of the caller's own choice. If
   * there is one, its choice and the caller's are claimed. Otherwise neither is, and the caller's
   * may have turned out to be over.
   */
  static @Nullable Offer claim(Channel channel, boolean output, @Nullable Choice own) {
    Offer first = channel.first();
    if (first instanceof Branch) {
      return claimAmongBranches(channel, output, own);
    }
    return first != null && first.isOutput() == output && (own == null || own.claim())
        ? first
        : null;
  }

  /**
   * An output and an input wait together only if they are of one choice. So once offers of two
   * threads have the wrong direction, none further on can have the right one.
   */
  private static @Nullable Offer claimAmongBranches(
      Channel channel, boolean output, @Nullable Choice own) {
    Choice unsuitable = null;
    for (Offer offer = channel.first(), next; offer != null; offer = next) {
      next = channel.after(offer);
      if (!(offer instanceof Branch branch)) {
        return offer.isOutput() == output && (own == null || own.claim()) ? offer : null;
      }
      Choice other = branch.choice;
      if (other.isOver()) {
        channel.remove(offer);
      } else if (offer.isOutput() != output) {
        if (unsuitable != null && unsuitable.id != other.id) {
          return null;
        }
        unsuitable = other;
      } else if (own == null ? other.claim() : own.id != other.id && claimBoth(own, other)) {
        return offer;
      } else if (own != null && own.isOver()) {
        return null;
      } else if (other.isOver()) {
        channel.remove(offer);
      }
    }
    return null;
  }

  private static boolean claimBoth(Choice one, Choice other) {
    Choice lower = one.id < other.id ? one : other;
    if (!lower.claim()) {
      return false;
    }
    boolean claimed = (lower == one ? other : one).claim();
    if (!claimed) {
      lower.release();
    }
    return claimed;
  }

  /** Gives back the claim on an offer's choice, if it has one. */
  static void release(Offer offer) {
    if (offer instanceof Branch branch) {
      branch.choice.release();
    }
  }
}
