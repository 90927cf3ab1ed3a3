(import (except (chezscheme) eval))
(include "timing.ss")
(include "lists.ss")

;; (curried (x y) body) is (lambda (x) (lambda (y) body)), and (@ f a b) is ((f a) b).
(define-syntax curried
  (syntax-rules ()
    [(_ () body) body]
    [(_ (x y ...) body) (lambda (x) (curried (y ...) body))]))
(define-syntax @
  (syntax-rules ()
    [(_ f) f]
    [(_ f a b ...) (@ (f a) b ...)]))

(define nth (curried (i xs) (@ xs 0 (curried (h t) (if (= i 0) h (@ nth (- i 1) t))))))

(define Num (curried (n num var lam app prim test) (num n)))
(define Var (curried (i num var lam app prim test) (var i)))
(define Lam (curried (body num var lam app prim test) (lam body)))
(define App (curried (f a num var lam app prim test) (@ app f a)))
(define Prim (curried (o a b num var lam app prim test) (@ prim o a b)))
(define If (curried (c t e num var lam app prim test) (@ test c t e)))

(define eval
  (curried (env expression)
    (@ expression
       (lambda (n) n)
       (lambda (i) (@ nth i env))
       (curried (body value) (@ eval (@ kons value env) body))
       (curried (f a) (@ eval env f (@ eval env a)))
       (curried (o a b) (@ o (@ eval env a) (@ eval env b)))
       (curried (c t e) (@ eval env (if (@ eval env c) t e))))))

(define (recur k) (@ App (@ App (Var 1) (Var 1)) (@ Prim (curried (a b) (- a b)) (Var 0) (Num k))))
(define fib
  (Lam (Lam (@ If (@ Prim (curried (a b) (< a b)) (Var 0) (Num 2))
               (Var 0)
               (@ Prim (curried (a b) (+ a b)) (recur 1) (recur 2))))))

(measure (lambda (n) (@ eval nil (@ App (@ App fib fib) (Num n)))))
