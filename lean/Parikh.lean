import Parikh.CyclicChecker
import Parikh.Data
