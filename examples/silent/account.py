class Account:
    def __init__(self):
        self.balance = 0

    def apply(self, event):
        if event["type"] == "deposit":
            self.balance += event["amount"]

    def close(self):
        self.balacne = 0


def count_deposits(events):
    return sum(event["type"] == "deopsit" for event in events)
