(import (chezscheme))

;; A type is int, bool, an arrow, or the number of an unknown. Scheme has no persistent map, and
;; the inference never goes back, so a hash table holds what the unknowns stand for.
(define-record-type arrow (nongenerative) (sealed #t) (fields from to))

;; A term is a number, a symbol or one of these records.
(define-record-type lam (nongenerative) (sealed #t) (fields name body))
(define-record-type app (nongenerative) (sealed #t) (fields function argument))
(define-record-type branch (nongenerative) (sealed #t) (fields test yes no))

(define (resolve bound type)
  (let ([found (and (fixnum? type) (eq-hashtable-ref bound type #f))])
    (if found (resolve bound found) type)))

(define (occurs? bound n type)
  (let ([t (resolve bound type)])
    (if (arrow? t) (or (occurs? bound n (arrow-from t)) (occurs? bound n (arrow-to t))) (eq? t n))))
(define (assign! bound n type)
  (when (occurs? bound n type) (error 'unify "an infinite type"))
  (eq-hashtable-set! bound n type))

(define (unify! bound left right)
  (let ([a (resolve bound left)] [b (resolve bound right)])
    (cond [(eq? a b) (void)]
          [(fixnum? a) (assign! bound a b)]
          [(fixnum? b) (assign! bound b a)]
          [(and (arrow? a) (arrow? b))
           (unify! bound (arrow-from a) (arrow-from b))
           (unify! bound (arrow-to a) (arrow-to b))]
          [else (error 'unify "the types differ")])))

(define (type-size bound type)
  (let ([t (resolve bound type)])
    (if (arrow? t) (+ (type-size bound (arrow-from t)) 1 (type-size bound (arrow-to t))) 1)))

(define (apply2 h a b) (make-app (make-app h a) b))
(define compose (make-lam 'f (make-lam 'g (make-lam 'x (make-app 'f (make-app 'g 'x))))))
(define twice (make-lam 'f (make-lam 'x (make-app 'f (make-app 'f 'x)))))
(define primitives
  `((add . ,(make-arrow 'int (make-arrow 'int 'int))) (zero . ,(make-arrow 'int 'bool))))

(define (generate depth seed)
  (if (= depth 0)
      (make-app 'add seed)
      (let ([a (generate (- depth 1) (remainder (+ (* seed 75) 74) 65537))]
            [b (generate (- depth 1) (remainder (+ (* seed 171) 11) 65537))])
        (case (remainder seed 3)
          [(0) (apply2 compose a b)]
          [(1) (apply2 compose (make-app twice a) b)]
          [else (make-lam 'x (make-branch (make-app 'zero 'x) (make-app a 'x) (make-app b 'x)))]))))

(define (one-round k)
  (define bound (make-eq-hashtable))
  (define unknowns 0)
  (define (fresh!) (set! unknowns (+ unknowns 1)) (- unknowns 1))
  (define (infer scope term)
    (cond [(symbol? term) (cdr (assq term scope))]
          [(lam? term)
           (let ([parameter (fresh!)])
             (make-arrow parameter
                         (infer (cons (cons (lam-name term) parameter) scope) (lam-body term))))]
          [(app? term)
           (let* ([function (infer scope (app-function term))]
                  [argument (infer scope (app-argument term))]
                  [result (fresh!)])
             (unify! bound function (make-arrow argument result))
             result)]
          [(branch? term)
           (unify! bound (infer scope (branch-test term)) 'bool)
           (let* ([a (infer scope (branch-yes term))] [b (infer scope (branch-no term))])
             (unify! bound a b)
             a)]
          [else 'int]))
  (let ([type (infer primitives (generate 6 k))]) (+ unknowns (type-size bound type))))

(define (main n) (do ([k 1 (+ k 1)] [total 0 (+ total (one-round k))]) ((> k n) total)))

(printf "~a~%" (main (string->number (cadr (command-line)))))
