(import (chezscheme))

;; A stream is a pair of its head and a procedure that makes its tail.
(define (tail s) ((cdr s)))

(define (from n) (cons n (lambda () (from (+ n 1)))))
(define (select keep? s)
  (if (keep? (car s)) (cons (car s) (lambda () (select keep? (tail s)))) (select keep? (tail s))))
(define (sieve s)
  (let ([prime (car s)])
    (cons prime
          (lambda () (sieve (select (lambda (n) (not (= (remainder n prime) 0))) (tail s)))))))
(define (nth i s) (if (= i 0) (car s) (nth (- i 1) (tail s))))

(define (main n) (nth n (sieve (from 2))))

(printf "~a~%" (main (string->number (cadr (command-line)))))
