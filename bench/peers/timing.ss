;; Runs (main size) warm, and prints its result and the median of its times in seconds.

(define (now)
  (let ([t (current-time 'time-monotonic)])
    (+ (time-second t) (/ (time-nanosecond t) 1e9))))

(define (measure main)
  (let* ([size (string->number (cadr (command-line)))]
         [result (main size)]
         [times (map (lambda (round) (let ([start (now)]) (main size) (- (now) start)))
                     (iota 5))])
    (printf "~a ~a\n" result (list-ref (sort < times) 2))))
