(import (chezscheme))
(include "timing.ss")

(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))

(measure fib)
