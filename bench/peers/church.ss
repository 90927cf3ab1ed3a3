(import (chezscheme))
(include "timing.ss")

(define (zero f) (lambda (x) x))
(define (succ n) (lambda (f) (lambda (x) (f ((n f) x)))))
(define (power m) (lambda (n) (n m)))
(define (numeral k) (if (= k 0) zero (succ (numeral (- k 1)))))

(measure (lambda (n) ((((power (numeral 3)) (numeral n)) (lambda (k) (+ k 1))) 0)))
