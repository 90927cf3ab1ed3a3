(import (chezscheme))

;; A formula is a boolean, the number of a variable, or one of these records.
(define-record-type negation (nongenerative) (sealed #t) (fields inner))
(define-record-type conjunction (nongenerative) (sealed #t) (fields left right))
(define-record-type disjunction (nongenerative) (sealed #t) (fields left right))

(define (negate p) (if (boolean? p) (not p) (make-negation p)))
(define (conjoin p q)
  (cond [(or (not p) (eq? q #t)) p] [(or (eq? p #t) (not q)) q] [else (make-conjunction p q)]))
(define (disjoin p q)
  (cond [(or (eq? p #t) (not q)) p] [(or (not p) (eq? q #t)) q] [else (make-disjunction p q)]))

(define (assign i value f)
  (cond [(conjunction? f)
         (conjoin (assign i value (conjunction-left f)) (assign i value (conjunction-right f)))]
        [(disjunction? f)
         (disjoin (assign i value (disjunction-left f)) (assign i value (disjunction-right f)))]
        [(negation? f) (negate (assign i value (negation-inner f)))]
        [(eqv? f i) value]
        [else f]))

(define (count n f)
  (cond [(not f) 0]
        [(= n 0) 1]
        [else (+ (count (- n 1) (assign (- n 1) #t f)) (count (- n 1) (assign (- n 1) #f f)))]))

(define (next seed) (remainder (* seed 48271) 2147483647))
(define (literal n seed)
  (if (even? (quotient seed 1000)) (remainder seed n) (negate (remainder seed n))))
(define (clauses n k seed)
  (or (= k 0)
      (let* ([a (next seed)] [b (next a)] [c (next b)])
        (conjoin (disjoin (literal n a) (disjoin (literal n b) (literal n c)))
                 (clauses n (- k 1) c)))))

(define (main n) (count n (clauses n (* 3 n) 7)))

(printf "~a~%" (main (string->number (cadr (command-line)))))
