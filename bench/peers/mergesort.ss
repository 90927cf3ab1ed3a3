(import (except (chezscheme) merge))
(include "timing.ss")
(include "lists.ss")

(define (merge xs)
  (lambda (ys)
    ((xs ys)
     (lambda (x)
       (lambda (xt)
         ((ys xs)
          (lambda (y)
            (lambda (yt)
              (if (<= x y) ((kons x) ((merge xt) ys)) ((kons y) ((merge xs) yt)))))))))))

(define (drop n)
  (lambda (xs) (if (= n 0) xs ((xs nil) (lambda (h) (lambda (t) ((drop (- n 1)) t)))))))

(define (sort-first n)
  (lambda (xs)
    (if (= n 1)
        ((xs nil) (lambda (h) (lambda (t) ((kons h) nil))))
        ((merge ((sort-first (quotient n 2)) xs))
         ((sort-first (- n (quotient n 2))) ((drop (quotient n 2)) xs))))))

(define (randoms n)
  (lambda (seed)
    (lambda (rest)
      (if (= n 0)
          rest
          (((randoms (- n 1)) (remainder (* seed 48271) 2147483647)) ((kons seed) rest))))))

(define (checksum sum)
  (lambda (xs)
    ((xs sum) (lambda (h) (lambda (t) ((checksum (remainder (+ (* 31 sum) h) 1000000007)) t))))))

(measure (lambda (n) ((checksum 0) ((sort-first n) (((randoms n) 1) nil)))))
