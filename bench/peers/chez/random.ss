(import (chezscheme))

(define (next seed)
  (logand (+ (* seed 6364136223846793005) 1442695040888963407) #xFFFFFFFFFFFFFFFF))
(define (coordinate seed) (ash seed -40))

(define (throw n seed hits)
  (if (= n 0)
      hits
      (let* ([first (next seed)]
             [second (next first)]
             [x (coordinate first)]
             [y (coordinate second)])
        (throw (- n 1) second (if (< (+ (* x x) (* y y)) 281474976710656) (+ hits 1) hits)))))

(define (main n) (throw n 42 0))

(printf "~a~%" (main (string->number (cadr (command-line)))))
