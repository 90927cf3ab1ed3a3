(import (chezscheme))

;; Scheme has complex numbers, and Chez has operators for those whose parts are flonums.
(define (deal xs)
  (if (null? xs)
      (values '() '())
      (let-values ([(evens odds) (deal (cddr xs))])
        (values (cons (car xs) evens) (cons (cadr xs) odds)))))
(define (twist w root xs)
  (if (null? xs) '() (cons (cfl* w (car xs)) (twist (cfl* w root) root (cdr xs)))))

(define (transform root xs)
  (if (null? (cdr xs))
      xs
      (let-values ([(evens odds) (deal xs)])
        (let* ([square (cfl* root root)]
               [low (transform square evens)]
               [high (twist 1.0+0.0i root (transform square odds))])
          (append (map cfl+ low high) (map cfl- low high))))))

(define angle-step (fl/ 3.141592653589793 512.0))
(define unity (fl-make-rectangular (flcos angle-step) (fl- (flsin angle-step))))
(define (signal k)
  (map (lambda (j)
         (let ([i (+ j 1)])
           (fl-make-rectangular (fl/ (inexact (remainder (+ (* i i) (* k i)) 101)) 101.0) 0.0)))
       (iota 1024)))

(define (one-round k)
  (let ([sizes (map (lambda (z) (flsqrt (cfl-magnitude-squared z))) (transform unity (signal k)))])
    (exact (flfloor (fold-left fl+ 0.0 sizes)))))

(define (main n) (do ([k 1 (+ k 1)] [total 0 (+ total (one-round k))]) ((> k n) total)))

(printf "~a~%" (main (string->number (cadr (command-line)))))
