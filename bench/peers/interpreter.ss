(import (except (chezscheme) eval))
(include "timing.ss")
(include "lists.ss")

;; (curried (x y) body) is (lambda (x) (lambda (y) body)), and (call f a b) is ((f a) b).
(define-syntax curried
  (syntax-rules ()
    [(_ () body) body]
    [(_ (x y ...) body) (lambda (x) (curried (y ...) body))]))
(define-syntax call
  (syntax-rules ()
    [(_ f) f]
    [(_ f a b ...) (call (f a) b ...)]))

(define nth (curried (i xs) (call xs 0 (curried (h t) (if (= i 0) h (call nth (- i 1) t))))))

(define Num (curried (n num var lam app prim test) (num n)))
(define Var (curried (i num var lam app prim test) (var i)))
(define Lam (curried (body num var lam app prim test) (lam body)))
(define App (curried (f a num var lam app prim test) (call app f a)))
(define Prim (curried (o a b num var lam app prim test) (call prim o a b)))
(define If (curried (c t e num var lam app prim test) (call test c t e)))

(define eval
  (curried (env expression)
    (call expression
       (lambda (n) n)
       (lambda (i) (call nth i env))
       (curried (body value) (call eval (call kons value env) body))
       (curried (f a) (call eval env f (call eval env a)))
       (curried (o a b) (call o (call eval env a) (call eval env b)))
       (curried (c t e) (call eval env (if (call eval env c) t e))))))

(define (recur k) (call App (call App (Var 1) (Var 1)) (call Prim (curried (a b) (- a b)) (Var 0) (Num k))))
(define fib
  (Lam (Lam (call If (call Prim (curried (a b) (< a b)) (Var 0) (Num 2))
               (Var 0)
               (call Prim (curried (a b) (+ a b)) (recur 1) (recur 2))))))

(measure (lambda (n) (call eval nil (call App (call App fib fib) (Num n)))))
