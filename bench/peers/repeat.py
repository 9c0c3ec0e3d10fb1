import time


def repeat(work):
    """Prints the CPU seconds and the values of each run: up to 500 runs, while they have taken under 3 s."""
    first = time.process_time()
    for _ in range(500):
        start = time.process_time()
        values = work()
        print(time.process_time() - start, *values)
        if time.process_time() - first > 3:
            break
