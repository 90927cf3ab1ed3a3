/**
 * Internal. Reads the files of pifra and pisim22 as ordinary π programs. {@link
 * lampi.calculus.pifra.PifraReader} is the way in.
 *
 * <p>In pifra any process may be a branch of a choice, while in lampi a branch begins with a
 * prefix. So the parser's result is not yet a legal program. A translation then rewrites each
 * choice by laws of strong early bisimilarity.
 */
@NullMarked
package lampi.calculus.pifra;

import org.jspecify.annotations.NullMarked;
