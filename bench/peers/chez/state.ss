(import (chezscheme))

(define (return x) (lambda (state k) (k x state)))
(define (bind action next)
  (lambda (state k) (action state (lambda (x after) ((next x) after k)))))
(define (get state k) (k state state))
(define (put new) (lambda (state k) (k 0 new)))
(define (modify f) (bind get (lambda (state) (put (f state)))))
(define (run action state) (action state (lambda (x after) x)))

(define die
  (bind (modify (lambda (seed) (remainder (+ (* seed 75) 74) 65537)))
        (lambda (_) (bind get (lambda (seed) (return (+ (remainder seed 6) 1)))))))

(define (play n score)
  (if (= n 0)
      (return score)
      (bind die
            (lambda (a)
              (bind die (lambda (b) (play (- n 1) (+ score (if (= a b) (* 4 a) (+ a b))))))))))

(define (main n) (run (play n 0) 1))

(printf "~a~%" (main (string->number (cadr (command-line)))))
