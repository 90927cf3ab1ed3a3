(import (chezscheme))
(include "timing.ss")

(define (tak x)
  (lambda (y)
    (lambda (z)
      (if (< y x)
          (((tak (((tak (- x 1)) y) z)) (((tak (- y 1)) z) x)) (((tak (- z 1)) x) y))
          z))))

(measure (lambda (n) (((tak (* 3 n)) (* 2 n)) n)))
