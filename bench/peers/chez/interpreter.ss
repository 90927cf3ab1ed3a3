(import (chezscheme))

(define-record-type num (nongenerative) (sealed #t) (fields value))
(define-record-type var (nongenerative) (sealed #t) (fields index))
(define-record-type lam (nongenerative) (sealed #t) (fields body))
(define-record-type app (nongenerative) (sealed #t) (fields function argument))
(define-record-type prim (nongenerative) (sealed #t) (fields operator left right))
(define-record-type branch (nongenerative) (sealed #t) (fields test yes no))

(define (evaluate env e)
  (cond [(num? e) (num-value e)]
        [(var? e) (list-ref env (var-index e))]
        [(lam? e) (lambda (value) (evaluate (cons value env) (lam-body e)))]
        [(app? e) ((evaluate env (app-function e)) (evaluate env (app-argument e)))]
        [(prim? e) ((prim-operator e) (evaluate env (prim-left e)) (evaluate env (prim-right e)))]
        [else (evaluate env (if (evaluate env (branch-test e)) (branch-yes e) (branch-no e)))]))

(define (recur k)
  (make-app (make-app (make-var 1) (make-var 1))
            (make-prim (lambda (a b) (- a b)) (make-var 0) (make-num k))))
(define fib
  (make-lam
    (make-lam
      (make-branch (make-prim (lambda (a b) (< a b)) (make-var 0) (make-num 2))
                   (make-var 0)
                   (make-prim (lambda (a b) (+ a b)) (recur 1) (recur 2))))))

(define (main n) (evaluate '() (make-app (make-app fib fib) (make-num n))))

(printf "~a~%" (main (string->number (cadr (command-line)))))
